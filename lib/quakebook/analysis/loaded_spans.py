"""A span's characteristic loads as a beam, with a factor on the permanent ones and one on the imposed ones."""

from quakebook.formulas.beam import Beam, Patch, Point
from quakebook.structure.members import Span


def loaded(span: Span, on_G: float, on_Q: float, width: float = 1.0) -> Beam:
    """``width`` is that of the floor which one rib or joist carries."""

    def both(permanent: float, imposed: float) -> float:
        return on_G * permanent + on_Q * imposed

    patches = [Patch(0.0, span.length, both(span.g, span.q) * width)]
    patches += (Patch(each.start, each.end, both(each.permanent, each.imposed) * width) for each in span.partial_loads)
    patches += (Patch(0.0, span.length, both(*each[1:])) for each in span.line_loads if each.at is None)
    points = (Point(each.at, both(*each[1:]) * width) for each in span.line_loads if each.at is not None)
    return Beam(span.length, tuple(patches), tuple(points))
