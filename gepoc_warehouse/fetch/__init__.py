"""Download the published files into the raw folder."""
