"""A drawn house has `geometry`. Its masses and all its forces come from one load path."""
