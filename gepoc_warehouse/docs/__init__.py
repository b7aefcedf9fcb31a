"""`gepoc docs`: dbt's documentation site."""
