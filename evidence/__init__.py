"""Refit the constants from real counts, and measure the accuracy on counts that the fit has not seen."""
