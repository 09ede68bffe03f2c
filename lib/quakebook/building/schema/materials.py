"""Masonry and build-ups."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from quakebook.building.schema.base import AreaLoad, Fault, Name, PartialFactor, Remarked, Row, Section, UnitWeight
from quakebook.messages import msg

Strength = Annotated[float, Field(ge=0.2, le=80)]
ShearStrength = Annotated[float, Field(ge=0, le=2)]
LayerSize = Annotated[float, Field(gt=0, le=1.5)]


class Biaxial(Section):
    """For the first crack. What is left out is estimated from the rest of the material."""

    choices = ((("f_ty_MPa",), ("unit_length_m", "unit_height_m", "joint_m", "f_bt_MPa")),)

    f_cx_MPa: Strength | None = None
    f_cy_MPa: Strength | None = None
    f_tx_MPa: ShearStrength = 0.0
    f_ty_MPa: ShearStrength | None = None
    cohesion_MPa: ShearStrength | None = None
    friction_angle_deg: Annotated[float, Field(ge=10, le=50)] | None = None
    unit_length_m: Annotated[float, Field(ge=0.1, le=1)] | None = None
    unit_height_m: Annotated[float, Field(ge=0.03, le=0.7)] | None = None
    joint_m: Annotated[float, Field(ge=0.001, le=0.04)] = 0.01
    f_bt_MPa: Annotated[float, Field(ge=0.02, le=5)] | None = None

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("f_ty_MPa", "unit_length_m")
        if self.gives("unit_length_m"):
            yield from self.needs("unit_height_m", "f_bt_MPa", because="unit_length_m")


class Material(Remarked):
    choices = (
        (("f_m_MPa", "f_k_MPa"), ("f_b_MPa", "f_mortar_MPa", "K", "longitudinal_joints")),
        (("f_vm0_MPa",), ("f_vk0_MPa",)),
        (("E_MPa",), ("E_over_f_k",)),
    )

    catalogue: Name | None = None
    f_m_MPa: Strength | None = None
    f_k_MPa: Strength | None = None
    f_b_MPa: Annotated[float, Field(ge=1, le=100)] | None = None
    f_mortar_MPa: Annotated[float, Field(ge=0.1, le=20)] | None = None
    K: Annotated[float, Field(ge=0.2, le=0.9)] | None = None
    longitudinal_joints: bool | None = None
    f_vm0_MPa: ShearStrength | None = None
    f_vk0_MPa: ShearStrength | None = None
    E_MPa: Annotated[float, Field(ge=50, le=40_000)] | None = None
    E_over_f_k: Annotated[float, Field(ge=100, le=2000)] | None = None
    G_MPa: Annotated[float, Field(ge=15, le=20_000)] | None = None
    gamma_M: PartialFactor
    gamma_M_persistent: PartialFactor | None = None
    K_E: Annotated[float, Field(ge=100, le=2000)] | None = None
    unit_weight_kN_m3: Annotated[float, Field(ge=3, le=30)] | None = None
    unit_class: Annotated[float, Field(ge=2, le=60)] | None = None
    unit_type: Literal["hollow", "perforated", "solid", "calcium_silicate"] | None = None
    shear_rule: Literal["annex_c", "diagonal_cracking"] = "annex_c"
    f_t_MPa: Annotated[float, Field(ge=0.005, le=2)] | None = None
    f_bt_MPa: Annotated[float, Field(ge=0.02, le=10)] | None = None
    interlock: Annotated[float, Field(ge=0.2, le=5)] | None = None
    biaxial: Biaxial | None = None

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("f_m_MPa", "f_k_MPa", "f_b_MPa")
        yield from self.needs_one_of("f_vm0_MPa", "f_vk0_MPa")
        yield from self.needs_one_of("E_MPa", "E_over_f_k")
        if self.gives("f_b_MPa"):
            yield from self.needs("f_mortar_MPa", "K", "longitudinal_joints", because="f_b_MPa")
        if self.shear_rule == "diagonal_cracking":  # Without a limit, friction would grow with the load for ever.
            yield from self.needs_one_of("f_t_MPa", "f_bt_MPa", "f_b_MPa")
        if self.G_MPa and self.E_MPa and self.G_MPa > self.E_MPa:
            yield ("G_MPa",), msg("It must be at most {other}.", other="E_MPa")
        if self.f_k_MPa and self.f_m_MPa and self.f_k_MPa > self.f_m_MPa:
            yield ("f_k_MPa",), msg("It must be at most {other}.", other="f_m_MPa")


class Layer(Row):
    choices = ((("weight_kN_m2",), ("thickness_m", "unit_weight_kN_m3", "width_m", "spacing_m")),)

    weight_kN_m2: AreaLoad | None = None
    thickness_m: LayerSize | None = None
    unit_weight_kN_m3: UnitWeight | None = None
    width_m: LayerSize | None = None
    spacing_m: Annotated[float, Field(gt=0, le=6)] | None = None

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("weight_kN_m2", "thickness_m")
        for key, other in (
            ("unit_weight_kN_m3", "thickness_m"),
            ("spacing_m", "width_m"),
            ("width_m", "spacing_m"),
        ):
            if self.gives(other):
                yield from self.needs(key, because=other)
        if self.width_m and self.spacing_m and self.width_m > self.spacing_m:
            yield ("width_m",), msg("It must be at most {other}.", other="spacing_m")


class BuildUp(Remarked):
    catalogue: Name | None = None
    layers: Annotated[tuple[Layer, ...], Field(min_length=1, max_length=100)]

    def faults(self) -> Iterator[Fault]:
        if not any(layer.weight_kN_m2 or layer.thickness_m for layer in self.layers):
            yield ("layers",), msg("A permanent load above zero is missing.")
