"""Where Austria lies, and the projection of the raw tables."""

LONGITUDE_LATITUDE = "EPSG:4326"
EQUAL_AREA = "EPSG:3035"
AUSTRIA_LAMBERT = "EPSG:31287"

# In degrees, with a margin of some kilometres.
WEST, SOUTH, EAST, NORTH = AUSTRIA_BOX = (9.4, 46.3, 17.3, 49.1)
