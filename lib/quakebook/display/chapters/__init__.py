"""One module for each chapter: its calculations step by step, and its figures."""
