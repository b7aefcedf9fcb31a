"""`gepoc build`: build and test a warehouse."""
