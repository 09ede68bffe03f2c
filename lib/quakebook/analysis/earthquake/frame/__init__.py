"""The equivalent frame. It brings scipy, which the hand method does without."""
