"""What a new workbook shows: its sheets, the tables on each, their usual columns, and a hint for each table."""

from quakebook.building.readers.layout import SETTINGS, TRANSLATIONS, titled_layouts
from quakebook.messages import msg

# Long tables have a sheet to themselves, so that their heads can repeat on every page.
USUAL_SHEETS = (
    ("storeys", "floors", "wall_weights"),
    ("materials", "masonry_tests"),
    ("build_ups", "layers"),
    ("drawn_walls",),
    ("drawn_openings",),
    ("drawn_crowns", "drawn_flues", "drawn_chases"),
    ("drawn_beams", "drawn_columns", "drawn_partitions"),
    ("drawn_floors", "drawn_joists", "drawn_toppings", "drawn_holes"),
    ("drawn_roofs", "drawn_weather", "drawn_loads"),
    ("walls",),
    ("texts",),
    ("verified_elsewhere", "accepted", "confirmed"),
)
_RECESS = "wall name from_m width_m depth_m count spacing_m in_storeys remove"
_FOOTING = "footing.width_m footing.depth_m footing.height_m footing.unit_weight_kN_m3"
_SOIL = (
    "friction_angle_deg unit_weight_above_kN_m3 unit_weight_below_kN_m3 groundwater_depth_m "
    "buoyant_unit_weight_kN_m3 E_s_MPa assumed"
)
# In this order. Whatever else holds a value follows.
USUAL_KEYS = {
    SETTINGS: "name project.title project.number project.address project.client project.author project.date "
    "project.submitted description based_on site.a_gR_m_s2 site.importance_factor site.ground_type knowledge_level "
    "consequence_class diaphragm occupancy.dwellings occupancy.assumed "
    + " ".join(f"geometry.soil.{key}" for key in _SOIL.split())
    + " geometry.wall_wind_kN_m2 format",
    "storeys": "name height_m cellar attic remove note",
    "floors": "storey name area_m2 permanent_kN_m2 build_up imposed_kN_m2 remove",
    "wall_weights": "storey name length_m height_m weight_kN_m2 opening_ratio on_top remove",
    "walls": "name direction line material length_m thickness_m axial_force_kN tributary_area_m2 remove",
    "materials": "name catalogue f_b_MPa f_mortar_MPa f_vk0_MPa unit_weight_kN_m3 assumed note",
    "masonry_tests": "name material f_b_MPa f_mortar_MPa shape_factor",
    "build_ups": "name catalogue assumed note",
    "layers": "build_up name thickness_m unit_weight_kN_m3 weight_kN_m2 width_m spacing_m",
    "drawn_walls": "name start_m end_m material thickness_m flush finish_kN_m2 bearing bonded sheltered anchored_in "
    f"{_FOOTING} remove",
    "drawn_openings": "wall name from_m width_m height_m sill_m count spacing_m in_storeys remove",
    "drawn_crowns": "wall name from_m width_m thickness_m count spacing_m kind height_m held remove",
    "drawn_flues": _RECESS,
    "drawn_chases": _RECESS,
    "drawn_beams": "name in_storeys start_m end_m permanent_kN_m section.profile section.f_y_MPa plate.along_m "
    "plate.across_m remove",
    "drawn_columns": "name in_storeys at_m material permanent_kN_m section.profile section.f_y_MPa width_m depth_m "
    "footing.length_m footing.width_m footing.depth_m footing.height_m remove",
    "drawn_partitions": "name in_storeys start_m end_m weight_kN_m2 build_up remove",
    "drawn_floors": "name outline_m in_storeys kind span_deg two_way rests_on build_up permanent_kN_m2 imposed_kN_m2 "
    "psi_2 bearing_m holds_walls remove",
    "drawn_joists": "floor joists.grade joists.b_m joists.h_m joists.spacing_m joists.sound_ends joists.service_class",
    "drawn_toppings": "floor joists.topping.thickness_m joists.topping.f_ck_MPa joists.topping.connector_spacing_m "
    "joists.topping.K_ser_kN_m joists.topping.F_Rd_kN joists.topping.propped G_d_kN_m shear_strength_kN_m "
    "anchor_strength_kN_m",
    "drawn_holes": "floor outline_m in_storeys name remove",
    "drawn_roofs": "name outline_m in_storeys build_up weight_on_plan pitch_deg span_deg two_way rests_on at_points_m "
    "plate.along_m plate.across_m cantilever_m remove",
    "drawn_weather": "roof s_k_kN_m2 q_b0_kN_m2 ridge_height_m c_pe",
    "drawn_loads": "name outline_m in_storeys stands_on permanent_kN_m2 imposed_kN_m2 start_m end_m permanent_kN_m "
    "at_m permanent_kN imposed_kN remove",
    "texts": "name chapter text photo",
    "verified_elsewhere": "name checks members",
    "accepted": "name reason members",
    "confirmed": "name by",
}
HINTS = {
    SETTINGS: msg(
        "Each variant has a column, in which an empty cell inherits. Pick further settings below the last row, and "
        "further columns of any table to the right of its last head. Further sheets are hidden."
    ),
    "storeys": msg("From the bottom up. In every table, a row without a variant belongs to the existing building."),
    "materials": msg(
        "A value in the row goes before the tests, and those go before the catalogue. Never delete a whole column: "
        "the tables of a sheet share them."
    ),
    "masonry_tests": msg(
        "One row for each place. Part its single values with a slash, and enter 0 for one under the limit of the test."
    ),
    "build_ups": msg("Pick an entry of the catalogue, or list the layers below."),
    "layers": msg("Give thickness and unit weight, or the area weight. Battens and joists have a width and a spacing."),
    "drawn_walls": msg(
        'Start and end lie on the axis. Give one thickness, or one for each storey: "EG: 0.6; OG: 0.45". '
        "A wall bears floors unless its row says no."
    ),
    "drawn_openings": msg("Measured to the near edge. Without storeys, it is in all of the wall's, the cellar too."),
    "drawn_crowns": msg("For more rows, insert them above the title of the next table."),
    "drawn_floors": msg("Each lies on top of its storeys. The tables below go on with the floors that they name."),
    "drawn_roofs": msg("Give one of these: the direction of the span, spans both ways, or the points of its posts."),
    "drawn_loads": msg("On an area, along a line or at a point, of the floor, roof, wall or beam that it stands on."),
    "texts": msg("Your own words for the report. Each line of a cell is a paragraph."),
    "verified_elsewhere": msg("Where the checks are that quakebook does not make. Part several with a slash."),
    "accepted": msg("A doubt holds back a pass until the input settles it, or you accept it here with your reason."),
    "confirmed": msg("Standards whose values marked † you have compared with your own copy."),
}
_LISTED_ONLY = ("walls", "openings", "floors", "wall_weights", "mass_shares", "plan", "roof")


def is_of_use(key: str, drawn: set[bool]) -> bool:
    """A listed house gets no place for a drawing, and a drawn one none for what follows from it."""
    top = key.partition(".")[0]
    return True in drawn if top == "geometry" or top.startswith("drawn_") else False in drawn or top not in _LISTED_ONLY


def sheets() -> list[tuple[str, ...]]:
    """The usual ones, and then one for each further table with its inner lists."""
    placed = {table for sheet in USUAL_SHEETS for table in sheet}
    further: dict[str, list[str]] = {}
    for name, layout in titled_layouts().items():
        if name not in placed:
            further.setdefault(layout.owner if layout.owner and layout.owner not in placed else name, []).append(name)
    return [*USUAL_SHEETS[:-2], *map(tuple, further.values()), *USUAL_SHEETS[-2:], (TRANSLATIONS,)]
