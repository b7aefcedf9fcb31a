"""`gepoc place`: one place at a glance."""
