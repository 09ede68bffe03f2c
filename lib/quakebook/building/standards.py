"""The shipped values of the standards, and a variant's overrides of them."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import yaml

from quakebook.building.schema.site import Site
from quakebook.building.schema.variant import Variant
from quakebook.resources import DATA


class Origin(NamedTuple):
    """A value that was read in no publication is recalled."""

    clause: str
    read_in: str | None


class StandardValue(NamedTuple):
    value: float
    origin: Origin
    higher_is_safer: bool


@cache
def _tables() -> Any:
    text = (DATA / "standards.yaml").read_text(encoding="utf-8")
    return yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@cache
def default_factors() -> dict[str, StandardValue]:
    return {
        key: StandardValue(entry["value"], _origin(entry), "safer" in entry)
        for key, entry in _tables()["factors"].items()
    }


def table_values(table: str) -> Any:
    return _tables()[table]["values"]


def table_origin(table: str) -> Origin:
    return _origin(_tables()[table])


def _origin(entry: dict[str, Any]) -> Origin:
    return Origin(entry["clause"], None if entry["from"] == "recalled" else entry["from"])


def spectrum_parameters(site: Site) -> tuple[float, float, float, float]:
    """S, T_B, T_C and T_D."""
    S, T_B, T_C, T_D = _tables()[f"spectrum_type_{site.spectrum_type}"]["values"][site.ground_type]
    return site.S or S, site.T_B_s or T_B, site.T_C_s or T_C, site.T_D_s or T_D


def confidence_factor(variant: Variant) -> float:
    return float(variant.factors.confidence_factor or _tables()["confidence_factor"]["values"][variant.knowledge_level])


def consequence_class(variant: Variant) -> str:
    """The file's class; failing that CC3 for an importance factor over 1, and otherwise CC2."""
    important = variant.site is not None and variant.site.importance_factor > 1
    return variant.consequence_class or ("CC3" if important else "CC2")


def least_alpha(variant: Variant) -> float:
    return float(variant.factors.alpha_min or _tables()["alpha_min"]["values"][consequence_class(variant)])


def overridden_factors(variant: Variant) -> Iterator[tuple[str, bool]]:
    """Each key, and whether its value is on the safe side of the standard's."""
    tabled = {
        "alpha_min": table_values("alpha_min")[consequence_class(variant)],
        "confidence_factor": table_values("confidence_factor")[variant.knowledge_level or "KL3"],
    }
    for key, value in variant.factors:
        if usual := default_factors().get(key):
            if value != usual.value:
                yield key, (value > usual.value) == usual.higher_is_safer
        elif value is not None:
            yield key, value >= tabled.get(key, 0)
    if site := variant.site:
        usual = table_values(f"spectrum_type_{site.spectrum_type}")[site.ground_type]
        for key, own, tabled_value in zip(
            ("S", "T_B_s", "T_C_s", "T_D_s"), spectrum_parameters(site), usual, strict=True
        ):
            if own > tabled_value if key == "T_B_s" else own < tabled_value:
                yield key, False
    if any((each.gamma_M_persistent or 5) < table_values("gamma_M_persistent") for each in variant.materials.values()):
        yield "gamma_M_persistent", False
    strips = (row.term_factors for row in variant.foundations if row.term_factors and not row.length_m)
    if any(value > 1 for each in strips for _, value in each):
        yield "term_factors", False
