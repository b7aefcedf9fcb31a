"""The simulated country. It knows no file format and uses none of the warehouse's kernels."""
