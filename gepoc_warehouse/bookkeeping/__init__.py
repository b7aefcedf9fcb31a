"""What a database records of its own making: the landed files, the vars, the release, and which relations are ours."""
