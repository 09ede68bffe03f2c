"""Masonry to DIN 4149."""
