"""What the Python models call: numerical kernels, their adapters to tables, geometry and the simulation."""
