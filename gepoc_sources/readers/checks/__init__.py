"""Checks across files. Each takes the collection and yields problems."""
