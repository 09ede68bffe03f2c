"""Many building files into one ranked table."""

from quakebook.commands.batch.run import run_batch

__all__ = ["run_batch"]
