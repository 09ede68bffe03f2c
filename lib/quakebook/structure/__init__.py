"""The checked input, resolved into plain numbers. Only this package knows what was given and what was derived."""
