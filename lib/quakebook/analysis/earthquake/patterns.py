"""The two lateral load patterns."""

from dataclasses import dataclass, replace

from quakebook.analysis.earthquake.stick import sticks
from quakebook.formulas import modal
from quakebook.formulas.arrays import Array, array
from quakebook.structure.masses import Masses
from quakebook.structure.model import Structure


@dataclass(frozen=True)
class Pattern:
    name: str
    masses: Masses
    phi: tuple[float, ...]
    m_star: float
    gamma: float
    H0: float
    H: float
    # A first mode belongs to one direction.
    direction: str | None = None

    def acts_in(self, direction: str) -> bool:
        return self.direction in (None, direction)

    @property
    def z(self) -> Array:
        return self.masses.z

    @property
    def m(self) -> Array:
        return self.masses.m

    @property
    def m_phi(self) -> Array:
        return self.m * array(self.phi)


def load_patterns(masses: Masses, variant: Structure | None = None) -> dict[str, Pattern]:
    """The two usual patterns, and each direction's first mode if the variant asks for it."""
    if not masses.levels:
        return {}
    z = masses.z
    patterns = {
        "linear": shaped_pattern("linear", masses, modal.linear_shape(z, masses.H)),
        "uniform": shaped_pattern("uniform", masses, modal.uniform_shape(z)),
    }
    for direction, model in sticks(variant).items() if variant and variant.method.first_mode_pattern else ():
        shape, name = model.modes.shapes[:, 0], f"mode {direction}"
        patterns[name] = replace(shaped_pattern(name, masses, shape / shape[model.top]), direction=direction)
    return patterns


def shaped_pattern(name: str, masses: Masses, phi: Array) -> Pattern:
    m, z = masses.m, masses.z
    return Pattern(
        name,
        masses,
        tuple(phi.tolist()),
        m_star=float(modal.equivalent_mass(m, phi)),
        gamma=float(modal.transformation_factor(m, phi)),
        H0=float(modal.resultant_height(m, phi, z)),
        H=masses.H,
    )
