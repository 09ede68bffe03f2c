"""Results as tables, equations and figures, in the reader's language. There is one module for each chapter."""

from quakebook.display.notebook import governing, open_assessment, save_variant, say, show
from quakebook.released import names_in

__all__ = ["governing", "open_assessment", "save_variant", "say", "show"]
__getattr__ = names_in(__name__)
