"""What a person runs: the `gepoc` command."""
