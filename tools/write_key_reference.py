"""Write docs/keys.md from the schema."""

from collections.abc import Iterator
from pathlib import Path

from quakebook.building.schema.keys import Shape, keys_of
from quakebook.building.schema.variant import Header, Variant
from quakebook.building.standards import default_factors
from quakebook.glossary import HELP, LABELS

PAGE = Path(__file__).resolve().parents[1] / "docs" / "keys.md"
INTRODUCTION = """\
# Keys of the building file

Written from the schema by `make generated`. [The building file](building-file.md) explains how they work together.
Bold keys are required. Rows and most sections also take `note` and `assumed`. A dagger † marks a recalled default.
"""


def _default(key: str, owner: Shape) -> str:
    if owner.section and owner.section.__name__ == "Factors":
        entry = default_factors().get(key)
        return f"{entry.value:.4g}{' †' * (entry.origin.read_in is None)}" if entry else ""
    value = owner.section.model_fields[key].default if owner.section else None
    return str(value).lower() if isinstance(value, bool) else str(value) if isinstance(value, int | float | str) else ""


def _tables(title: str, keys: dict[str, Shape], owner: Shape) -> Iterator[str]:
    yield from (f"\n## {title}\n", "| key | meaning | takes | default |", "|---|---|---|---|")
    for key, shape in keys.items():
        if key not in ("note", "assumed"):
            default = _default(key, owner)
            name = f"**`{key}`**" if shape.required and not default and key != "factors" else f"`{key}`"
            meaning = f"{LABELS[key]}. {HELP[key]}" if key in HELP else LABELS[key]
            takes = "see below" if (shape.item or shape).section else shape.allowed(key)
            yield f"| {name} | {meaning} | {takes} | {default} |"
    for key, shape in keys.items():
        if (inner := shape.item or shape).section:
            yield from _tables(key if title == "Top level" else f"{title}.{key}", inner.keys, inner)


def page() -> str:
    return INTRODUCTION + "\n".join(_tables("Top level", keys_of(Header) | keys_of(Variant), Shape("section"))) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
