from pathlib import Path

from quakebook.messages import Message, msg
from quakebook.typeset.text import plain


class _WordedError(Exception):
    """In the reader's language. ``detail`` follows as it stands."""

    def __init__(self, message: Message | str, detail: str = "") -> None:
        super().__init__(f"{message if isinstance(message, str) else plain(message)}\n\n{detail}".rstrip())


class ReportError(_WordedError):
    """The report could not be made, although the building file is sound."""


class FolderError(_WordedError):
    """A folder cannot be written without losing something of the user's."""


def unwritable(folder: Path, error: OSError) -> FolderError:
    return FolderError(msg("{folder} cannot be written: {reason}", folder=str(folder), reason=str(error)))
