"""Adapters that hand the tables of a dbt Python model to a kernel, slice by slice."""
