"""Buildings that must stay in use: the first crack, and measured vibrations."""
