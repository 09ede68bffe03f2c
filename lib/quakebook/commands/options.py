"""What the commands share: options, exit codes, and how errors and progress are told."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

import click

from quakebook.building.changes import Changes, value_of
from quakebook.building.problems import MOST_SHOWN, InputError
from quakebook.display.notebook import problem_line
from quakebook.messages import Message, msg
from quakebook.report.errors import FolderError, ReportError
from quakebook.typeset.language import LANGUAGES, Reader, reading
from quakebook.typeset.text import plain

FAILED, BAD_INPUT, BROKEN, INTERRUPTED = 1, 2, 3, 130
PATH = click.Path(path_type=Path)
LANGUAGE = click.Choice(LANGUAGES)


def _changes(_: click.Context, __: click.Parameter, settings: tuple[str, ...]) -> Changes:
    changes = {}
    for key, sign, value in (each.partition("=") for each in settings):
        if not (key.strip() and sign and value.strip()):
            raise click.BadParameter(f'"{key}{sign}{value}". Write KEY=VALUE, as in site.a_gR_m_s2=1.0')
        with plain_errors():
            changes[key.strip()] = value_of(value, "--set")
    return changes


set_option = click.option(
    "--set",
    "changes",
    metavar="KEY=VALUE",
    multiple=True,
    callback=_changes,
    help="Change the file, as in site.a_gR_m_s2=1.0.",
)


def stop(message: str, code: int) -> NoReturn:
    click.echo(message, err=True)
    sys.exit(code)


def tell(message: Message) -> None:
    click.echo(plain(message), err=True)


@contextmanager
def plain_errors(language: str = "en") -> Iterator[None]:
    """All that is said within is in that language."""
    with reading(Reader(language)):
        try:
            yield
        except InputError as error:
            lines = [problem_line(problem) for problem in error.problems[:MOST_SHOWN]]
            more = [f"... (+{len(error.problems) - MOST_SHOWN})"] if len(error.problems) > MOST_SHOWN else []
            stop("\n".join([*lines, *more]), BAD_INPUT)
        except FolderError as error:
            stop(str(error), BAD_INPUT)
        except ReportError as error:
            stop(f"{error}\n{plain(msg('An earlier report is left as it was.'))}", BROKEN)
        except KeyboardInterrupt:
            stop(plain(msg("Interrupted. An earlier report is left as it was.")), INTERRUPTED)


def frame_progress(done: int, total: int) -> None:
    click.echo("\r" + plain(msg("Frame analysis {done}/{total}", done=done, total=total)), nl=done == total, err=True)


def print_json(data: object) -> None:
    click.echo(json.dumps(data, indent=1, allow_nan=False))
