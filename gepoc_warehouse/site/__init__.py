"""A static site on which anybody can explore the places, and the same page for one place in a single file."""
