"""The floors in their plane."""

from collections.abc import Iterator

from quakebook.analysis.members.diaphragms import DiaphragmResult, diaphragms
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.messages import Value, msg
from quakebook.typeset.blocks import Block, calculation
from quakebook.typeset.equation import Steps

floor_table = View(
    diaphragms,
    msg("The floors in their plane, and their anchors"),
    "name v_floor_kN_m shear_strength_kN_m ductility eta_floor_shear v_anchor_kN_m wall anchor_strength_kN_m "
    "eta_floor_anchors status",
)


@each_variant("members.diaphragms")
def governing_steps(results: dict[str, DiaphragmResult]) -> Iterator[Block]:
    rows = [
        (eta, kind, each) for each in results.values() for kind, eta in each.utilisations.items() if eta is not None
    ]
    if not rows:
        return
    eta, kind, (deck, shear, anchor) = max(rows, key=lambda row: round(row[0], 6))
    demand, strength = (shear, deck.shear_strength) if kind == "floor shear" else (anchor, deck.anchor_strength)
    assert demand and strength
    steps = Steps(v_Rd=strength, q=deck.ductility)
    steps.add(msg("Passed on from wall to wall"), "v_0", demand.passed_on, "kN/m")
    steps.add(msg("Mass that it brings to the wall"), "m", demand.mass, "t/m")
    steps.add(msg("Its load in the pattern"), "v_m", demand.by_pattern, "kN/m")
    steps.add(msg("Its acceleration at the floor's own period"), "S_e", demand.S_e, "m/s²")
    steps.add(msg("Shear per metre"), "v_Ed = v_0 + max(v_m, m * S_e)", demand.v, "kN/m")
    steps.add(msg("Utilisation"), "eta = v_Ed / (q * v_Rd)" if kind == "floor shear" else "eta = v_Ed / v_Rd", eta)
    place: dict[str, Value] = {"name": deck.name, "storey": demand.storey, "analysis": demand.analysis}
    if demand.wall:
        yield from calculation(
            msg("Anchors of {name} over {storey}, along {wall}: {analysis}", wall=demand.wall, **place), steps
        )
    else:
        yield from calculation(msg("Shear in {name} over {storey}: {analysis}", **place), steps)
