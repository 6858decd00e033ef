"""Non-sequential Monte Carlo: states sampled without a calendar (Rocha 2014)."""
