"""The hand method once more, slowly and without quakebook: iteration and summation where the library has closed forms.

It reads a building as plain data with masses and axial forces given directly. Units are kN, m, t and s.
"""

from math import pi, sqrt

SPECTRA = {  # S, T_B, T_C, T_D
    (1, "A"): (1.0, 0.15, 0.4, 2.0),
    (1, "B"): (1.2, 0.15, 0.5, 2.0),
    (1, "C"): (1.15, 0.2, 0.6, 2.0),
    (1, "D"): (1.35, 0.2, 0.8, 2.0),
    (1, "E"): (1.4, 0.15, 0.5, 2.0),
    (2, "A"): (1.0, 0.05, 0.25, 1.2),
    (2, "B"): (1.35, 0.05, 0.25, 1.2),
    (2, "C"): (1.5, 0.1, 0.25, 1.2),
    (2, "D"): (1.8, 0.1, 0.3, 1.2),
    (2, "E"): (1.6, 0.05, 0.25, 1.2),
}
CONFIDENCE = {"KL1": 1.35, "KL2": 1.2, "KL3": 1.0}


def spectrum(T, a_g, shape):
    S, T_B, T_C, T_D = shape
    if T <= T_B:
        return a_g * S * (1 + T / T_B * 1.5)
    if T <= T_C:
        return a_g * S * 2.5
    if T <= T_D:
        return a_g * S * 2.5 * T_C / T
    return a_g * S * 2.5 * T_C * T_D / T**2


def pattern(storeys, name):
    z, H, levels = 0.0, 0.0, []
    for storey in storeys:
        z += storey["height_m"]
        levels.append((z, storey["mass_t"]))
        if not storey.get("attic"):
            H = z
    levels = [(z, m, z / H if name == "linear" else 1.0) for z, m in levels]
    m_star = sum(m * phi for _, m, phi in levels)
    return {
        "H": H,
        "mass": sum(m for _, m, _ in levels),
        "m_star": m_star,
        "gamma": m_star / sum(m * phi**2 for _, m, phi in levels),
        "H0": sum(m * phi * z for z, m, phi in levels) / m_star,
    }


def shear_resistance(D, t, N, H0, f_vm0, f_m, divisor):
    """The fixed point of V = f_vd·D′(V)·t, damped since the plain iteration swings."""
    cohesion, cap = f_vm0 / divisor, 0.065 * f_m / divisor
    damping = 1 / (2 + 3 * t * max(cohesion, cap) * H0 / N)
    V = 0.0
    for _ in range(1_000_000):
        compressed = min(D, 3 * (D / 2 - V * H0 / N))
        f_vd = min(cohesion + 0.4 * N / (compressed * t), cap) if compressed > 0 else 0.0
        resistance = f_vd * compressed * t
        if abs(resistance - V) <= 1e-11 * resistance:
            return V
        V += damping * (resistance - V)
    raise AssertionError("the shear iteration did not settle")


def section(wall, flanges_take_shear=False):
    """Shear area and second moment, from rectangles about their common centre."""
    D, depth = wall["length_m"], wall.get("flange_thickness_m") or 0
    parts = [(wall["thickness_m"], D, D / 2)]
    if depth:
        ends = (D + depth / 2, -depth / 2)[: wall.get("flanges", 1)]
        parts += [(wall["flange_width_m"], depth, at) for at in ends]
    area = sum(b * h for b, h, _ in parts)
    centre = sum(b * h * at for b, h, at in parts) / area
    return area if flanges_take_shear else D * wall["thickness_m"], sum(
        b * h**3 / 12 + b * h * (at - centre) ** 2 for b, h, at in parts
    )


def wall_capacity(wall, building, loading):
    material, CF = building["materials"][wall["material"]], CONFIDENCE[building["knowledge_level"]]
    f_m, f_vm0, E, G = (1000 * material[f"{key}_MPa"] for key in ("f_m", "f_vm0", "E", "G"))
    D, t, N, H, H0 = wall["length_m"], wall["thickness_m"], wall["axial_force_kN"], loading["H"], loading["H0"]
    V_f = N * D / (2 * H0) * (1 - 1.15 * N / (D * t * f_m / CF))
    V_s = shear_resistance(D, t, N, H0, f_vm0, f_m, CF * material["gamma_M"])
    area, inertia = section(wall, building.get("method", {}).get("flanges_take_shear"))
    return {
        "V": min(V_f, V_s),
        "k": 1 / (H0**2 * (3 * H - H0) / (6 * E * inertia) + 1.2 * H0 / (G * area)),
        "d_u": 0.008 * H0 / D * H if V_f < V_s else 0.004 * H,
        "failure": "crushed" if V_f <= 0 else "flexure" if V_f < V_s else "shear",
    }


def base_shear(walls, d):
    return sum(min(wall["k"] * d, wall["V"]) for wall in walls)


def area_under(walls, d_u, strips=2000):
    """By the midpoint rule, on strips that crowd towards the origin where stiff walls yield."""
    edges = [d_u * (i / strips) ** 2 for i in range(strips + 1)]
    return sum(base_shear(walls, (edges[i] + edges[i + 1]) / 2) * (edges[i + 1] - edges[i]) for i in range(strips))


def period(m_star, gamma, F_y, d_y):
    return 2 * pi * sqrt(m_star * (d_y / gamma) / (F_y / gamma))


def target_displacement(a_g, m_star, gamma, F_y, d_y, shape):
    """Forward N2: the top displacement d_t, and the case of EN 1998-1, B.5 that gave it."""
    T, T_C = period(m_star, gamma, F_y, d_y), shape[2]
    S_e = spectrum(T, a_g, shape)
    d_et, q_u = S_e * (T / (2 * pi)) ** 2, S_e * m_star / (F_y / gamma)
    if T >= T_C:
        return gamma * d_et, "long"
    if q_u <= 1:
        return gamma * d_et, "short, elastic"
    return gamma * d_et / q_u * (1 + (q_u - 1) * T_C / T), "short, yielding"


def greatest_acceleration(d_u, *oscillator):
    low, high = 0.0, 1e4
    for _ in range(70):
        middle = (low + high) / 2
        if 1.5 * target_displacement(middle, *oscillator)[0] < d_u:
            low = middle
        else:
            high = middle
    return low


def system(walls, share, loading, building, state):
    if any(wall["failure"] == "crushed" for wall in walls):
        return {"alpha": 0.0, "case": "crushed"}
    site, P = building["site"], share * loading["mass"] * 9.81
    limits = {
        "DL": min(min(wall["V"] / wall["k"], wall["d_u"]) for wall in walls),
        "SD": min(wall["d_u"] for wall in walls),
        "NC": min(wall["d_u"] for wall in walls) * 4 / 3,
    }
    d_u = min(limits[state], 0.3 * sum(wall["V"] for wall in walls) * loading["H"] / P)
    F_y, k = base_shear(walls, d_u), sum(wall["k"] for wall in walls)
    if building.get("method", {}).get("idealisation") == "initial_stiffness":
        d_y = F_y / k
    else:
        d_y = 2 * (d_u - area_under(walls, d_u) / F_y)
    masses = (share * loading["m_star"], loading["gamma"])
    shape = SPECTRA[site.get("spectrum_type", 1), site["ground_type"]]
    a_g = greatest_acceleration(d_u, *masses, F_y, d_y, shape)
    a_gR = site["a_gR_m_s2" if state == "SD" else f"a_gR_{state}_m_s2"]
    T = period(*masses, F_y, d_y)
    return {
        "alpha": a_g / (site.get("importance_factor", 1.0) * a_gR),
        "T": T,
        "d_u": d_u,
        "F_y": F_y,
        "theta": P * d_u / (F_y * loading["H"]),
        "outside": T > 4 or P / (k * loading["H"]) > 0.3,
        "case": target_displacement(a_g, *masses, F_y, d_y, shape)[1],
    }


def systems(building, state="SD"):
    """The result of every system, by direction, line (None under rigid floors) and pattern."""
    rigid, found = building["diaphragm"] == "rigid", {}
    for name in ("linear", "uniform"):
        loading, groups = pattern(building["storeys"], name), {}
        for wall in building["walls"]:
            line = None if rigid else wall.get("line", wall["name"])
            groups.setdefault((wall["direction"], line), []).append(wall_capacity(wall, building, loading))
        for (direction, line), walls in groups.items():
            share = 1.0 if rigid else building["mass_shares"][line]
            found[direction, line, name] = system(walls, share, loading, building, state)
    return found


def alpha(building, state="SD"):
    return min(result["alpha"] for result in systems(building, state).values())
