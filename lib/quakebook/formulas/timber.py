"""Timber joists, alone and with a concrete topping. EN 1995-1-1:2004. Part 1 is the concrete, and part 2 the timber."""

from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import Array, Values, array


def depth_factor(h: Values) -> Array:
    """k_h of solid timber. (3.1)."""
    return array(np.clip((0.15 / h) ** 0.2, 1.0, 1.3))


def bending_stress(M: Values, b: Values, h: Values) -> Values:
    return 6 * M / (b * h**2)


def shear_stress(V: Values, b: Values, h: Values, k_cr: Values = 1.0) -> Values:
    """On the width k_cr·b. (6.13a)."""
    return 1.5 * V / (k_cr * b * h)


def final_deflection(w_G: Values, w_Q: Values, psi_2: Values, k_def: Values) -> Values:
    """(2.2) to (2.4)."""
    return w_G * (1 + k_def) + w_Q * (1 + psi_2 * k_def)


def first_frequency(span: Values, EI: Values, mass: Values) -> Array:
    """f_1, with EI and the mass of the same width. (7.5)."""
    return array(np.pi / (2 * span**2) * np.sqrt(EI / mass))


class Rectangle(NamedTuple):
    E: float
    b: float
    h: float

    @property
    def EA(self) -> float:
        return self.E * self.b * self.h

    @property
    def EI(self) -> float:
        return self.E * self.b * self.h**3 / 12


class Composite(NamedTuple):
    """The γ-method, annex B. a_1 and a_2 lead from the neutral axis to the two centroids."""

    slab: Rectangle
    joist: Rectangle
    gamma: float
    a_1: float
    a_2: float
    EI: float

    def concrete_stresses(self, M: float) -> tuple[float, float]:
        """At the top and the bottom; tension is positive. (B.7), (B.8)."""
        axial, bending = self.gamma * self.a_1, self.slab.h / 2
        return -(axial + bending) * self.slab.E * M / self.EI, (bending - axial) * self.slab.E * M / self.EI

    def timber_stresses(self, M: float) -> tuple[float, float]:
        """Tension at the centroid, and bending."""
        return self.joist.E * self.a_2 * M / self.EI, self.joist.E * self.joist.h / 2 * M / self.EI

    def shear_stress(self, V: float) -> float:
        """(B.9); where the neutral axis lies above the timber, at its top."""
        a, half = self.a_2, self.joist.h / 2
        return self.joist.E * ((a + half) ** 2 / 2 if a < half else 2 * half * a) * V / self.EI

    def shear_flow(self, V: float) -> float:
        """What the connectors take per metre. (B.10)."""
        return self.gamma * self.slab.EA * self.a_1 * V / self.EI

    def shrinkage_curvature(self, strain: float) -> float:
        return strain / (self.a_1 + self.a_2) * (1 - (self.slab.EI + self.joist.EI) / self.EI)


def composite(slab: Rectangle, joist: Rectangle, gap: float, K_per_m: float, span: float) -> Composite:
    """``K_per_m`` is the connectors' stiffness over their spacing. (B.1) to (B.6)."""
    gamma, d = 1 / (1 + np.pi**2 * slab.EA / (K_per_m * span**2)), (slab.h + joist.h) / 2 + gap
    a_2 = gamma * slab.EA * d / (gamma * slab.EA + joist.EA)
    return Composite(
        slab, joist, gamma, d - a_2, a_2, slab.EI + joist.EI + gamma * slab.EA * (d - a_2) ** 2 + joist.EA * a_2**2
    )


def uncracked(slab: Rectangle, joist: Rectangle, gap: float, K_per_m: float, span: float) -> Composite:
    """Without the concrete that is in tension, which joins the gap."""
    found = composite(slab, joist, gap, K_per_m, span)
    for _ in range(30):
        depth = min(slab.h, found.slab.h / 2 + found.gamma * found.a_1)
        if abs(depth - found.slab.h) < 1e-7:
            break
        found = composite(slab._replace(h=depth), joist, gap + slab.h - depth, K_per_m, span)
    return found
