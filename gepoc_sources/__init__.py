"""The publishers' files: their readers and checks, and the synthetic sample in their formats."""
