"""`gepoc check`: describe a raw folder."""
