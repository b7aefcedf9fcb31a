"""One writer for each format that the publishers use."""
