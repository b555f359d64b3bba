"""What a life test is: distributions, life data, stopping rules, priors and quantities of interest."""
