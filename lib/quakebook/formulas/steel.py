"""Rolled I-sections, elastic. EN 1993-1-1:2005."""

import math
from typing import NamedTuple

E, G = 210e6, 81e6


class Profile(NamedTuple):
    """Depth, width, thickness of web and flange, and root radius."""

    h: float
    b: float
    t_w: float
    t_f: float
    r: float

    @property
    def _fillets(self) -> float:
        return (4 - math.pi) * self.r**2

    @property
    def A(self) -> float:
        return 2 * self.b * self.t_f + (self.h - 2 * self.t_f) * self.t_w + self._fillets

    @property
    def I_y(self) -> float:
        web = self.h - 2 * self.t_f
        return (self.b * self.h**3 - (self.b - self.t_w) * web**3) / 12 + self._fillets * (
            web / 2 - 0.2234 * self.r
        ) ** 2

    @property
    def I_z(self) -> float:
        return self.t_f * self.b**3 / 6

    @property
    def I_t(self) -> float:
        """Without the fillets, which is on the safe side."""
        return (2 * self.b * self.t_f**3 + (self.h - 2 * self.t_f) * self.t_w**3) / 3

    @property
    def W(self) -> float:
        return 2 * self.I_y / self.h

    @property
    def A_v(self) -> float:
        return (self.h - 2 * self.t_f) * self.t_w


def reduction(slenderness: float, imperfection: float = 0.49) -> float:
    """χ, by default on curve c. (6.49), (6.56)."""
    Phi = 0.5 * (1 + imperfection * (slenderness - 0.2) + slenderness**2)
    return min(1 / (Phi + math.sqrt(Phi**2 - slenderness**2)), 1.0)


def portal_flexibility(h: float, b: float, EI: float, GA: float, *, closed: bool) -> float:
    """Sway under a unit force, of two pinned posts and a lintel, or of a closed frame. By virtual work."""
    ends = 1 + closed
    return (h**3 / (6 * ends) + h**2 * b / 12) / (ends * EI) + (h / 2 + h**2 / (ends * b)) / GA


def critical_force(I: float, length: float) -> float:  # noqa: E741
    return math.pi**2 * E * I / length**2


def critical_moment(profile: Profile, length: float) -> float:
    """M_cr between forks, under a uniform load on the top flange: C_1 = 1.13 and C_2 = 0.45."""
    N_z, above = critical_force(profile.I_z, length), 0.45 * profile.h / 2
    return 1.13 * N_z * (math.sqrt((profile.h - profile.t_f) ** 2 / 4 + G * profile.I_t / N_z + above**2) - above)
