"""What needs a running kernel: widgets, the explorer and the lessons."""
