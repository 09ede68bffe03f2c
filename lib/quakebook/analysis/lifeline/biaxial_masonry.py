"""A masonry's strengths in its plane: as given, or estimated from the rest of the material."""

import math
from dataclasses import dataclass

from quakebook.formulas import estimates
from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.formulas.biaxial import Strengths
from quakebook.structure.materials import Masonry


@dataclass(frozen=True)
class BiaxialMasonry:
    """``E`` and ``G`` are uncracked."""

    masonry: Masonry
    strengths: Strengths
    E: float
    E_horizontal: float
    G: float


def biaxial_masonry(masonry: Masonry) -> BiaxialMasonry:
    given, factors = masonry.biaxial, masonry.factors
    assert given
    f_cx = KPA_PER_MPA * given.f_cx_MPa if given.f_cx_MPa else masonry.f_k
    solid = masonry.unit_type == "solid"
    f_cy = (
        KPA_PER_MPA * given.f_cy_MPa
        if given.f_cy_MPa
        else f_cx * estimates.HORIZONTAL_STRENGTH_RATIOS["solid" if solid else "perforated"]
    )
    c = masonry.f_vm0 / factors.f_vm0_over_f_vk0 if given.cohesion_MPa is None else KPA_PER_MPA * given.cohesion_MPa
    f_ty, overlap, E_ratio = KPA_PER_MPA * (given.f_ty_MPa or 0), 0.0, min(f_cy / f_cx, 1.0)
    if given.unit_length_m and given.unit_height_m:
        overlap = estimates.stepped_crack_ratio(given.unit_length_m, given.unit_height_m, given.joint_m)
        f_ty = estimates.straight_crack_strength(
            KPA_PER_MPA * (given.f_bt_MPa or 0), given.unit_height_m, given.joint_m
        )
        E_ratio = estimates.horizontal_modulus_ratio(given.unit_length_m, given.unit_height_m) if solid else E_ratio
    tan_phi = math.tan(math.radians(given.friction_angle_deg)) if given.friction_angle_deg else 0.4
    strengths = Strengths(f_cx, f_cy, KPA_PER_MPA * given.f_tx_MPa, f_ty, c, tan_phi, overlap)
    E, G = (modulus / factors.cracked_stiffness_ratio for modulus in (masonry.E, masonry.G))
    return BiaxialMasonry(masonry, strengths, E, E_ratio * E, G)
