"""`gepoc assumptions`: a file to start a scenario from."""
