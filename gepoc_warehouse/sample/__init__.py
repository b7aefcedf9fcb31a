"""`gepoc sample`: write a synthetic raw folder."""
