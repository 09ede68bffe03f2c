"""A listed house names its piers, masses and tributary areas, as a hand calculation does."""
