"""From the publishers' files to schema `raw`: readers, checks, the sample, the landing and the dbt plugin."""
