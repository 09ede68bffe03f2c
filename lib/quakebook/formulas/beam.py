"""Shear and moment of a simply supported beam under downward loads."""

from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import Array, array
from quakebook.formulas.roots import bisect


class Patch(NamedTuple):
    start: float
    end: float
    intensity: float

    def length_before(self, x: float) -> float:
        return min(max(x, self.start), self.end) - self.start


class Point(NamedTuple):
    position: float
    force: float


class Beam(NamedTuple):
    span: float
    patches: tuple[Patch, ...]
    points: tuple[Point, ...] = ()

    def mirrored(self) -> "Beam":
        return Beam(
            self.span,
            tuple(Patch(self.span - end, self.span - start, q) for start, end, q in self.patches),
            tuple(Point(self.span - x, force) for x, force in self.points),
        )


def resultants_before(beam: Beam, x: float) -> list[Point]:
    """Each load, or the part of it, that lies left of x, as a force at its centre."""
    lengths = [(patch, patch.length_before(x)) for patch in beam.patches]
    patches = [Point(patch.start + length / 2, patch.intensity * length) for patch, length in lengths if length]
    return patches + [point for point in beam.points if point.position <= x]


def left_reaction(beam: Beam) -> float:
    return sum(force * (1 - x / beam.span) for x, force in resultants_before(beam, beam.span))


def shear_at(beam: Beam, x: float) -> float:
    return left_reaction(beam) - sum(force for _, force in resultants_before(beam, x))


def moment_at(beam: Beam, x: float) -> float:
    return left_reaction(beam) * x - sum(force * (x - at) for at, force in resultants_before(beam, x))


def peak_position(beam: Beam) -> float:
    """Where the shear changes sign, and so the moment peaks."""
    reaction = left_reaction(beam)
    return bisect(lambda x: sum(force for _, force in resultants_before(beam, x)) - reaction, 0.0, beam.span)


def design_shear(beam: Beam, d: float) -> float:
    """The greater shear at d from a support. EN 1992-1-1:2004, 6.2.1(8).

    That rule is for uniform loads, so a partial or line load nearer to the support still counts in full.
    """
    uniform = sum(patch.intensity for patch in beam.patches if patch.end - patch.start >= beam.span)
    return max(left_reaction(beam), left_reaction(beam.mirrored())) - uniform * d


def _as_points(beam: Beam, pieces: int = 40) -> Array:
    """Places and forces; a patch is cut into pieces, each with two Gauss points, so that cubics are summed exactly."""
    places = ((np.arange(pieces)[:, None] + 0.5 + np.array([-1, 1]) / np.sqrt(12)) / pieces).ravel()
    spread = [
        (start + (end - start) * places, np.full(len(places), q * (end - start) / len(places)))
        for start, end, q in beam.patches
    ]
    return array(np.concatenate([*spread, array(beam.points).reshape(-1, 2).T], axis=1))


def greatest_deflection(beam: Beam) -> float:
    """Times EI."""
    (a, F), span, x = _as_points(beam), beam.span, np.linspace(0, beam.span, 41)[:, None]
    near, far = np.minimum(x, a), span - np.maximum(x, a)
    return float((near * far * (span**2 - near**2 - far**2) @ F).max() / (6 * span))


def support_moment(left: Beam, right: Beam) -> float:
    """The hogging moment between two spans of one section, by the equation of three moments."""
    turns = (
        float(F @ (a * (beam.span**2 - a**2))) / beam.span
        for beam in (left, right.mirrored())
        for a, F in [_as_points(beam)]
    )
    return sum(turns) / (2 * (left.span + right.span))


def greatest_moment(beam: Beam, hogging: float = 0.0) -> float:
    """In the span, with a hogging moment at its right end."""
    reaction = left_reaction(beam) - hogging / beam.span
    x = bisect(lambda x: sum(force for _, force in resultants_before(beam, x)) - reaction, 0.0, beam.span)
    return moment_at(beam, x) - hogging * x / beam.span


def greatest_reaction(beam: Beam) -> float:
    return max(left_reaction(beam), left_reaction(beam.mirrored()))
