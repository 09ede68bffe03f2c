"""The page for trying ideas on a building."""

from quakebook.interactive.explore.page import explore

__all__ = ["explore"]
