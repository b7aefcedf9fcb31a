"""Write parameters as a Frictionless data package of sorted Parquet or CSV files."""
