"""What dbt runs: file readers, numerical kernels and the sample generator."""
