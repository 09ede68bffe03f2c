"""What the lessons call: the language, a line of results, the widgets and the check of an exercise."""

from quakebook.display import say
from quakebook.interactive.lessons.page import check, start, widget

__all__ = ["check", "say", "start", "widget"]
