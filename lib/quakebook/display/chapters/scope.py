"""The task, the scope of the checks, and the engineer's own words."""

from collections import Counter
from collections.abc import Iterator

from quakebook.analysis.assessment import Assessment
from quakebook.analysis.verdict.coverage import topic_of
from quakebook.building.attachments import path_of
from quakebook.building.readers.photo import read_photo
from quakebook.display.variants import State, each_state
from quakebook.display.vocabulary import word
from quakebook.messages import msg
from quakebook.structure.building import EXISTING
from quakebook.typeset.blocks import Block, Column, Paragraph, Passage, Photograph, table

_PHOTO_MM = (130, 95)


@each_state
def task(state: State) -> Iterator[Block]:
    values = {"building": state.building.name, "variant": state.name}
    if state.name == EXISTING:
        yield Paragraph(msg('This calculation assesses the structure of "{building}" as it stands.', **values))
    else:
        yield Paragraph(
            msg(
                'This calculation assesses the structure of "{building}" after the conversion "{variant}".',
                **values,
            )
        )
    if description := state.given.description:
        yield Paragraph(description)


@each_state
def check_counts(state: State) -> list[Block]:
    counts: dict[str, Counter[int]] = {}
    for check in state.result.checks:
        counts.setdefault(topic_of(check.kind), Counter())[0 if check.is_made else 1 if check.elsewhere else 2] += 1
    heads = (msg("made here"), msg("verified elsewhere"), msg("not checked"))
    columns = [Column(msg("subject")), *(Column(head, "", 0) for head in heads)]
    rows = ([word(topic), *(own[index] or None for index in range(3))] for topic, own in counts.items())
    return table(msg("The number of checks, and where they are made"), columns, rows)


def own_words(results: Assessment, chapter: str) -> list[Block]:
    """The file's `texts` for a chapter."""

    def passages(state: State) -> Iterator[Block]:
        document = state.building.document
        for each in (each for each in state.given.texts if each.chapter == chapter):
            if each.text:
                yield Passage(each.name, tuple(line.strip() for line in each.text.splitlines() if line.strip()))
            if each.photo:
                path = path_of(document.path.parent, each.photo)
                jpeg, width, height = read_photo(document.files[path], str(path))
                yield Photograph(each.name, jpeg, min(_PHOTO_MM[0], _PHOTO_MM[1] * width / height))

    return each_state(passages)(results)
