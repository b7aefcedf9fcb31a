"""What the three forecast data sets share: variants in columns, and codes that only their labels explain."""
