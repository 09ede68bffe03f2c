"""From the results to a verdict: the required α, and what a conversion changes."""
