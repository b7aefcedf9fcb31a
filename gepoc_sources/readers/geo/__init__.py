"""Files with coordinates. Their libraries are slow to import, so each is imported where it is first needed."""
