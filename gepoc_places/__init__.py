"""The regions as places, and how a name leads to one. The readers and the commands both search here."""
