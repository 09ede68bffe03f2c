"""What passes from the file to the analyses as it is: settings of a method, and parts that need no resolving."""

from quakebook.building.readers.data_table import STRESSES
from quakebook.building.schema.base import DIRECTIONS, Direction
from quakebook.building.schema.decisions import Acceptance, Elsewhere
from quakebook.building.schema.dynamics import Linear, Spectrum, TimeHistory
from quakebook.building.schema.foundations import ACTIONS, Action, Soil, TermFactors
from quakebook.building.schema.frames import BeamSection, CapacityCurve, Lintel, OpeningFrame, Spandrels, WallConcrete
from quakebook.building.schema.lifeline import Ambient, FirstDamage, MeasuredMode, StressTable
from quakebook.building.schema.materials import Biaxial
from quakebook.building.schema.members import Joists, Topping
from quakebook.building.schema.method import IDEALISATIONS, Factors, Idealisation, Method, Model
from quakebook.building.schema.other_codes import ConcreteWall, CouplingBeam, Din4149, Ductility, FrameAction
from quakebook.building.schema.questions import Quantity, Uncertainty
from quakebook.building.schema.site import Roof
from quakebook.building.schema.slabs import SlabSection, Stirrups

__all__ = [
    "ACTIONS",
    "DIRECTIONS",
    "IDEALISATIONS",
    "STRESSES",
    "Acceptance",
    "Action",
    "Ambient",
    "BeamSection",
    "Biaxial",
    "CapacityCurve",
    "ConcreteWall",
    "CouplingBeam",
    "Din4149",
    "Direction",
    "Ductility",
    "Elsewhere",
    "Factors",
    "FirstDamage",
    "FrameAction",
    "Idealisation",
    "Joists",
    "Linear",
    "Lintel",
    "MeasuredMode",
    "Method",
    "Model",
    "OpeningFrame",
    "Quantity",
    "Roof",
    "SlabSection",
    "Soil",
    "Spandrels",
    "Spectrum",
    "Stirrups",
    "StressTable",
    "TermFactors",
    "TimeHistory",
    "Topping",
    "Uncertainty",
    "WallConcrete",
]  # fmt: skip
