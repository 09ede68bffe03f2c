"""Ductile concrete walls."""
