"""Plan in, precision out: the large-sample approximation, simulation and search."""
