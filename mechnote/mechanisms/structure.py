"""The count of links and pairs that opens the analysis of any planar mechanism."""

from mechnote.calculation import Quantity, Sheet
from mechnote.language import phrases
from mechnote.units import ONE

_ = phrases(__name__)


def work_mobility(sheet: Sheet, links: int, lower_pairs: int, higher_pairs: int) -> Quantity:
    n = sheet.measured("n", links, ONE, _("Number of moving links"), exact=True)
    lower = sheet.measured("p_5", lower_pairs, ONE, _("Number of lower pairs"), exact=True)
    higher = sheet.measured("p_4", higher_pairs, ONE, _("Number of higher pairs"), exact=True)
    sheet.say(_("The mobility of a planar mechanism is given by Chebyshev's formula:"))
    return sheet.step(
        "W", 3 * n - 2 * lower - higher, ONE, _("Mobility"), name="mobility", exact=True
    )
