"""What the note calls a coordinate and its rates."""

from mechnote.language import Text, phrases
from mechnote.mechanisms.linkages.solver.chain import Abscissa, Coordinate, Moving, Slide
from mechnote.mechanisms.linkages.symbols import point

_ = phrases(__name__)


def described(of: Coordinate) -> Text:
    match of:
        case Slide(guide=0):
            return _("Position of slider {link}", link=of.block)
        case Slide():
            return _("Position of link {link} along link {guide}", link=of.block, guide=of.guide)
        case Abscissa():
            return _("Abscissa of point {point}", point=point(of.point))
    return _("Angle of link {link}", link=of)


def titles(of: Moving) -> tuple[Text, Text]:
    match of:
        case int():
            pair = _("Angular velocity of link {link}"), _("Angular acceleration of link {link}")
            values: dict[str, object] = {"link": of}
        case Slide(guide=0):
            pair = _("Velocity of slider {link}"), _("Acceleration of slider {link}")
            values = {"link": of.block}
        case Slide():
            pair = (
                _("Velocity of link {link} along link {guide}"),
                _("Acceleration of link {link} along link {guide}"),
            )
            values = {"link": of.block, "guide": of.guide}
        case Abscissa():
            pair = (
                _("Velocity of point {point} along $x$"),
                _("Acceleration of point {point} along $x$"),
            )
            values = {"point": point(of.point)}
        case str():
            pair = _("Velocity of point {point}"), _("Acceleration of point {point}")
            values = {"point": point(of)}
    return pair[0].format(**values), pair[1].format(**values)
