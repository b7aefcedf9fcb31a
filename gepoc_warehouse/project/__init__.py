"""`gepoc project`: add scenarios to a built warehouse."""
