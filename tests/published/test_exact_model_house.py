"""Krakora's house, recomputed independently from unrounded input. Each value holds to its last digit."""

import pytest

import quakebook
from buildings import example, write

MASSES = (539.2, 483.5, 457.7, 442.3, 565.2)


def digits(figure):
    return pytest.approx(float(figure), abs=0.5 * 10 ** -len(figure.partition(".")[2]))


@pytest.fixture(scope="module")
def house(tmp_path_factory):
    data = example("gruenderzeit")
    data["storeys"] = [
        {"name": storey["name"], "height_m": storey["height_m"], "mass_t": mass}
        for storey, mass in zip(data["storeys"], MASSES, strict=True)
    ]
    data["variants"]["attic"]["storeys"][0] = {"name": "4.OG", "mass_t": 670.0}
    return quakebook.assess(quakebook.load(write(tmp_path_factory.mktemp("house"), data))).variants


def system_of(result, wall, pattern="linear"):
    (found,) = (
        system
        for system in result.earthquake.systems
        if system.pattern.name == pattern and wall in [member.name for member in system.walls]
    )
    return found


def test_masses_from_the_weights():
    existing = quakebook.assess(quakebook.load()).variants["existing"]
    assert existing.patterns["linear"].m_star == digits("1525.65")
    assert existing.alpha == digits("0.628")


@pytest.mark.parametrize(
    ("variant", "name", "m_star", "gamma", "H0"),
    [
        ("existing", "linear", "1525.486", "1.3403", "14.325"),
        ("existing", "uniform", "2487.9", "1.0000", "11.773"),
        ("attic", "linear", "1690.8", "1.288", "14.909"),
    ],
)
def test_patterns(house, variant, name, m_star, gamma, H0):
    pattern = house[variant].patterns[name]
    assert (pattern.m_star, pattern.gamma, pattern.H0) == (digits(m_star), digits(gamma), digits(H0))


@pytest.mark.parametrize(
    ("names", "V_Rd", "k", "alpha"),
    [
        ("W1 W2", "480.65", "22843", "2.448"),
        ("W3 W4", "295.29", "7105", "1.526"),
        ("W5.1 W5.2 W8.1 W8.2", "16.12", "181.6", "0.628"),
        ("W6 W7", "56.35", "1302", "0.641"),
        ("W9 W10 W11 W12", "31.12", "541.0", "0.628"),
        ("W13.1 W13.6", "102.44", "2102", "0.628"),
        ("W13.2", "112.40", "864.2", "0.628"),
        ("W13.3", "134.54", "1203.5", "0.628"),
        ("W13.4", "40.87", "139.9", "0.628"),
        ("W13.5", "86.38", "529.1", "0.628"),
    ],
)
def test_walls(house, names, V_Rd, k, alpha):
    walls = {wall.name: wall for wall in house["existing"].capacities["linear"]}
    for name in names.split():
        wall = walls[name]
        assert (wall.V_Rd, wall.k) == (digits(V_Rd), digits(k))
        failure, d_u = ("flexure", "1.375") if name == "W13.4" else ("shear", "0.0768")
        assert (wall.failure, wall.d_u) == (failure, digits(d_u))
        assert system_of(house["existing"], name).alpha == digits(alpha)


def test_gable_and_stair_walls(house):
    gable, stair = system_of(house["existing"], "W1"), system_of(house["existing"], "W3")
    section = gable.walls[0].section
    assert (section.V_f, section.compressed_length) == (digits("741.8"), digits("8.40"))
    assert (gable.oscillator.a_g_max, stair.oscillator.a_g_max) == (digits("1.958"), digits("1.221"))


@pytest.mark.parametrize(
    ("variant", "wall", "pattern", "idealisation", "exact"),
    [
        ("rigid floors", "W1", "linear", "initial_stiffness", "V=1853.6 k=65391 T=0.960 a_g=1.048 alpha=1.310"),
        ("rigid floors", "W1", "linear", "equal_energy", "T=1.040 a_g=0.967 alpha=1.209"),
        ("existing", "W13.1", "linear", "initial_stiffness", "V=579.1 k=6941 T=2.946 needed=122.2 alpha=0.628"),
        ("existing", "W13.1", "linear", "equal_energy", "F_y=415.05 T=3.022 alpha=0.628"),
        ("existing", "W13.1", "uniform", "initial_stiffness", "V=681.21 k=9666 T=3.19 d_t=60.8"),
        ("attic", "W13.1", "linear", "initial_stiffness", "k=6500 T=3.204 needed=117.4 alpha=0.654"),
        ("attic", "W13.1", "linear", "equal_energy", "alpha=0.654"),
        ("strengthened", "W13.1", "linear", "initial_stiffness", "V=1154.0 k=34969 T=1.312 needed=80.2 alpha=0.958"),
        ("strengthened", "W13.1", "linear", "equal_energy", "T=1.397 alpha=0.900"),
    ],
)
def test_systems(house, variant, wall, pattern, idealisation, exact):
    system = system_of(house[variant], wall, pattern)
    sdof = system.oscillators[idealisation]
    trial = sdof.trial(0.8)
    found = {
        "V": system.V_sum,
        "k": system.curve.k_initial,
        "F_y": sdof.F_y,
        "T": sdof.T_star,
        "a_g": sdof.a_g_max,
        "alpha": sdof.alpha,
        "needed": 1000 * trial.needed,
        "d_t": 1000 * sdof.gamma * trial.d_t_star,
    }
    expected = {key: digits(figure) for key, figure in (pair.split("=") for pair in exact.split())}
    assert {key: found[key] for key in expected} == expected


@pytest.mark.parametrize(
    ("variant", "x", "y"),
    [
        ("existing", "0.628", "0.628"),
        ("rigid floors", "0.628", "1.209"),
        ("strengthened", "0.900", "1.209"),
    ],
)
def test_the_least_alpha_is_reported(house, variant, x, y):
    directions = house[variant].earthquake.directions
    assert (directions["x"].alpha, directions["y"].alpha, house[variant].alpha) == (digits(x), digits(y), digits(x))


def test_facade_pier(house):
    free, held = (house[name].members["rocking"]["façade pier"] for name in ("existing", "rigid floors"))
    assert [free.curve.w_cr, free.k_0, free.a_e, free.alpha] == [*map(digits, ("0.0849", "1.747", "0.466", "0.291"))]
    assert [held.A_1, held.k_0, held.a_e, held.alpha] == [*map(digits, ("0.2104", "16.6927", "2.6505", "1.657"))]
