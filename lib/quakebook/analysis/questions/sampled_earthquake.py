"""The hand method for many realisations at once. Walls run along the first axis, and realisations along the last."""

from typing import NamedTuple

import numpy as np

from quakebook.analysis.questions.draws import Draws
from quakebook.analysis.result import VariantResult
from quakebook.analysis.systems import LONGEST_PERIOD, MOST_ELASTIC_THETA, MOST_H0_OVER_H, WallSystem
from quakebook.analysis.walls import step_storeys
from quakebook.formulas import capacity, modal, n2
from quakebook.formulas import wall as formulas
from quakebook.formulas.arrays import GRAVITY, Array, Flags, array


class _Realised(NamedTuple):
    """``m`` has the levels last. ``masonry`` is f_m, f_vm0, E and G by material."""

    m: Array
    permanent: Array
    imposed: Array
    masonry: Array


class _System:
    """Masses and axial forces are linear in the loads, so each is kept as its permanent and its imposed part."""

    def __init__(self, system: WallSystem, result: VariantResult) -> None:
        assert result.gravity
        self.system, self.variant = system, result.variant
        loads, names = [result.gravity.walls[each.name] for each in system.walls], list(result.variant.materials)
        self.storeys = sorted({storey for load in loads for storey in step_storeys(load)})
        walls, total = [load.wall for load in loads], result.masses.total
        self.D = array([[wall.length] for wall in walls])
        self.t = array([[[wall.thicknesses[i]] for wall in walls] for i in self.storeys])
        self.material = [[names.index(wall.materials[i]) for wall in walls] for i in self.storeys]
        self.gamma_M = array([[each.gamma_M] for each in result.variant.materials.values()])
        # A wall is checked where it changes, as in the report.
        self.checked = [np.array([[i in step_storeys(load)] for load in loads]) for i in self.storeys]
        self.N = array([[[load.N[i]] for load in loads] for i in self.storeys])
        self.bare_N = self.N - array([[[load.N_imposed[i]] for load in loads] for i in self.storeys])
        self.mass, imposed = system.share * total, float(result.masses.imposed.sum())
        self.bare_mass = self.mass - imposed * (result.gravity.imposed_shares[system.line] if system.line else 1.0)
        self.cos = array([[wall.projection(system.line)] for wall in walls])
        self.sections = np.array(
            [[formulas.section(w.length, w.thicknesses[i], *w.flanges) for w in walls] for i in self.storeys]
        )[..., None]

    def _walls(self, now: _Realised, H0: Array) -> tuple[Array, Array]:
        """V_Rd and d_u."""
        pattern, factors, CF = self.system.pattern, self.variant.factors, self.system.walls[0].CF
        phi, feet, found = array(pattern.phi), np.append(0, pattern.z), []
        f_v0, f_cap = map(array, formulas.design_shear_strengths(now.masonry[1], now.masonry[0], CF, self.gamma_M))
        for step, storey in enumerate(self.storeys):
            own, t, lever, share = _rows(self.material[step]), self.t[step], H0, array(1.0)
            if storey:
                m, above = now.m[:, storey:], phi[storey:]
                lever = modal.resultant_height(m, above, pattern.z[storey:] - feet[storey])
                share = modal.equivalent_mass(m, above) / modal.equivalent_mass(now.m, phi)
            N = self.bare_N[step] * now.permanent + (self.N[step] - self.bare_N[step]) * now.imposed
            V_f = formulas.flexural_resistance(
                N, self.D, lever, formulas.axial_ratio(N, self.D, t, now.masonry[0, own] / CF)
            )
            V_s = formulas.shear_roots(N, self.D, t, lever, f_v0[own], f_cap[own]).least()
            d_u = formulas.displacement_capacity(
                V_f, V_s, self.D, lever, pattern.H, factors.shear_drift, factors.flexure_drift
            )
            V = np.minimum(V_f, V_s)
            found.append((np.where(self.checked[step], V / share, np.inf) if storey else V, d_u))
        V_Rd, d_u = found[0]
        for V, d in found[1:]:
            V_Rd, d_u = np.minimum(V, V_Rd), np.where(V_Rd > V, d, d_u)
        return V_Rd, d_u

    def _stiffness(self, now: _Realised, H0: Array) -> Array:
        pattern = self.system.pattern
        GA, EI = (
            [now.masonry[modulus, _rows(own)] * self.sections[step, :, part] for step, own in enumerate(self.material)]
            for part, modulus in ((0, 3), (1, 2))
        )
        if len(self.storeys) > 1:
            feet = np.append(0, pattern.z)[self.storeys]
            GA[0], EI[0] = formulas.equivalent_section(feet, np.stack(GA, -1), np.stack(EI, -1), H0, pattern.H)
        return array(formulas.stiffness(H0, pattern.H, EI[0], GA[0]))

    def alpha(self, now: _Realised) -> tuple[Array, Flags]:
        """With whether it is outside the method."""
        pattern, action, phi = self.system.pattern, self.system.action, array(self.system.pattern.phi)
        mass = self.bare_mass * now.permanent + (self.mass - self.bare_mass) * now.imposed
        m_star = modal.equivalent_mass(now.m, phi) * mass / now.m.sum(axis=-1)
        gamma, H0 = modal.transformation_factor(now.m, phi), modal.resultant_height(now.m, phi, pattern.z)
        (V_Rd, d_walls), k, P = self._walls(now, H0), self._stiffness(now, H0), mass * GRAVITY
        V_Rd, d_walls, k = V_Rd * self.cos, d_walls / self.cos, k * self.cos**2
        stands, V_Rd = V_Rd.min(axis=0) > 0, np.maximum(V_Rd, 1e-9)
        d_u = np.minimum(
            d_walls.min(axis=0),
            capacity.stability_cap(V_Rd.sum(axis=0), pattern.H, P, self.variant.factors.theta_limit),
        )
        F_y, k_sum = capacity.force_at(d_u, V_Rd.T, k.T), k.sum(axis=0)
        if self.system.idealisation == "equal_energy":
            d_y = capacity.yield_by_equal_energy(d_u, capacity.energy_to(d_u, V_Rd.T, k.T), F_y)
        else:
            d_y = capacity.yield_by_initial_stiffness(F_y, k_sum)
        T = n2.period(m_star, d_y / gamma, F_y / gamma)
        a_g = n2.ground_acceleration_for(d_u / (action.displacement_factor * gamma), T, d_y / gamma, action.shape)
        outside = (
            (T > LONGEST_PERIOD) | (P / (k_sum * pattern.H) > MOST_ELASTIC_THETA) | (H0 > MOST_H0_OVER_H * pattern.H)
        )
        return stands * a_g / action.a_g, outside & stands


def _rows(indices: list[int]) -> list[int]:
    """One row, which broadcasts, where all walls share their masonry."""
    return indices[:1] if len(set(indices)) == 1 else indices


class SampledEarthquake:
    """Torsion has no closed form, so it lowers each direction's α by the same ratio as for the file's values."""

    def __init__(self, result: VariantResult) -> None:
        assert result.earthquake
        self.masses = result.masses.m[:, None]
        self.bare_masses = self.masses - result.masses.imposed[:, None]
        self.materials = result.variant.materials
        self.systems = [_System(each, result) for each in result.earthquake.systems]
        self.torsion = {
            name: 1.0
            if each.by_hand or not (by_hand := min(one.alpha for one in each.systems))
            else each.alpha / by_hand
            for name, each in result.earthquake.directions.items()
        }
        # The samples cannot tell when that would end.
        self.outside_in_plan = any(
            any(one.outside_method for one in each.pushovers) and not any(one.outside_method for one in each.systems)
            for each in result.earthquake.directions.values()
        )

    def alpha(self, draws: Draws) -> tuple[Array, Flags]:
        """With whether it is outside the method."""
        permanent, imposed = draws.on("permanent_load"), draws.on("imposed_load")
        properties = [
            (own.f_m * draws.on("compressive_strength", name), own.f_vm0 * draws.on("shear_strength", name),
             own.E * (stiffer := draws.on("modulus", name)), own.G * stiffer)
            for name, own in self.materials.items()
        ]  # fmt: skip
        m = self.bare_masses * permanent + (self.masses - self.bare_masses) * imposed
        now = _Realised(m.T, permanent, imposed, array(properties).swapaxes(0, 1))
        alphas, outside = zip(*(each.alpha(now) for each in self.systems), strict=True)
        ratios = array([[self.torsion[each.system.direction]] for each in self.systems])
        return array(np.min(ratios * alphas, axis=0)), np.any(outside, axis=0) | self.outside_in_plan
