"""The traced curve against its equation."""

import numpy as np

from mechnote.calculation import Name
from mechnote.language import phrases
from mechnote.mechanisms.linkages.description import Conic
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import point

_ = phrases(__name__)


def work_conic(page: Page, kinematics: Kinematics, conic: Conic) -> None:
    sheet, place = page.sheet, kinematics.geometry.places[conic.point]
    sheet.subsection(_("The traced curve"))
    first, second = conic.parameters(sheet, dict(page.givens))
    sheet.say(conic.name.format(point=point(conic.point)))
    sheet.equation(Name("f"), conic.left_side(Name("x"), Name("y"), first, second), 1)
    sheet.say(_("In the given position,"))
    here = sheet.step("f", conic.left_side(place.x, place.y, first, second))
    path = page.cycle.analogues.place(conic.point)
    sides = conic.left_side(path.real, path.imag, value(first), value(second))
    worst = sheet.measured("f", sides[np.abs(sides - 1).argmax()])
    sheet.say(_("Along the whole path, the value farthest from one is {worst}.", worst=worst))
    sheet.verify("curve", _("Equation of the curve in the given position"), here, 1)
    sheet.verify("whole_curve", _("Equation of the curve along the whole path"), worst, 1)
