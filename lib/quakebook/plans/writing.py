"""A draft as YAML or as a workbook, with each gap marked."""

from pathlib import Path
from typing import Any

import yaml

from quakebook.building.catalogue import shipped_catalogue
from quakebook.building.model import Document
from quakebook.building.readers.yaml_file import read_yaml
from quakebook.building.tree import GAP
from quakebook.messages import msg
from quakebook.plans.draft import Data, Gap
from quakebook.typeset.language import reader
from quakebook.typeset.text import plain

_SHORT = ("site", "occupancy", "soil", "footing", "thickness_m", "material", "start_m", "end_m", "outline_m")


class _Dumper(yaml.SafeDumper):
    """A gap that rows share is written once, under its name."""

    def ignore_aliases(self, data: Any) -> bool:
        return not isinstance(data, Gap)

    def generate_anchor(self, node: Any) -> str:
        return str(node.gap.name)

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


def _gap(dumper: _Dumper, gap: Gap) -> yaml.Node:
    node: Any = dumper.represent_str(GAP)
    node.gap = gap
    return node  # type: ignore[no-any-return]


def _mapping(dumper: _Dumper, data: Data) -> yaml.Node:
    node = dumper.represent_dict(data)
    for key, value in (pair for pair in node.value if pair[0].value in _SHORT):
        value.flow_style = key.value in _SHORT
    return node


_Dumper.add_representer(Gap, _gap)
_Dumper.add_representer(dict, _mapping)


def as_yaml(data: Data) -> str:
    advice = msg(
        "Replace each {gap}. One that follows &name also stands for every *name. `quakebook assess` lists them.",
        gap=GAP,
    )
    text = yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=118)
    return f"# {plain(advice)}\n{text}"


def as_workbook(data: Data) -> bytes:
    from quakebook.building.writers.template import Wording, template_xlsx

    document = Document(read_yaml(as_yaml(data), "", []), shipped_catalogue(), {Path(): b""})
    return template_xlsx(document, Wording(reader().language, plain))
