"""The joints, links and guides on the task sheet."""

import math

from mechnote.calculation import Sheet
from mechnote.language import Text, joined, phrases, verbatim
from mechnote.mechanisms.linkages.description import Givens
from mechnote.mechanisms.linkages.kinds.linkage.inputs import FRAME_NAME, Linkage
from mechnote.mechanisms.linkages.solver.chain import (
    Chain,
)
from mechnote.units import DEG, KG, KG_M2, MM, NM, Amount, N, Unit

_ = phrases(__name__)


def givens_of(sheet: Sheet, given: Linkage, chain: Chain) -> Givens:
    names, angle = [link.name for link in chain.links], math.degrees(chain.lead.angle)
    title = _("Angle of the driver, from its joints' coordinates")
    givens: Givens = {"φ_{1}": sheet.measured("φ_{1}", round(angle, 11), DEG, title)}

    def take(symbol: str, size: float, unit: Unit, title: Text) -> None:
        if size:
            givens[symbol] = sheet.given(symbol, size, unit, title)

    def locate(point: str, at: tuple[float, float], title: Text) -> None:
        pair = joined((Amount(size, digits=10) for size in at), ";\xa0")
        sheet.given_fact(title, verbatim("({pair})", pair=pair))
        for axis, size in zip("xy", at, strict=True):
            symbol, short = f"{axis}_{{{point}}}", size == round(size, 2)
            givens.setdefault(symbol, sheet.measured(symbol, size, MM, exact=short))

    for name, at in given.joints_mm.items():
        words = _("Fixed joint {name}, mm") if name in given.frame else _("Joint {name}, mm")
        locate(name, at, words.format(name=name))
    for number, name in enumerate(names[1:], start=1):
        link, which = given.links[name], {"link": number, "name": name}
        sheet.given_fact(_("Joints of link {link} ({name})", **which), joined(link.joints))
        take(f"m_{{{number}}}", link.mass_kg, KG, _("Mass of link {link}", **which))
        take(
            f"J_{{S{number}}}",
            link.inertia_kg_m2,
            KG_M2,
            _("Moment of inertia of link {link}", **which),
        )
        if link.centre_mm and (centre := chain.links[number].centre):
            locate(centre, link.centre_mm, _("Centre of mass of link {link}, mm", **which))
        for axis, size in zip("xy", link.force_n, strict=True):
            take(
                f"F_{{{number}{axis}}}",
                size,
                N,
                _("Force on link {link} along ${axis}$", axis=axis, **which),
            )
        take(f"M_{{{number}}}", link.torque_nm, NM, _("Torque on link {link}", **which))
    for slider in given.sliders.values():
        title = _(
            "Guide of link {link} on link {guide}",
            link=names.index(slider.link),
            guide=names.index(slider.on),
        )
        slant = Amount(slider.angle_deg or 0, DEG, 10)
        along = slider.angle_deg is None and slider.on != FRAME_NAME
        sheet.given_fact(
            title, _("along the link") if along else _("at {angle} to the $x$ axis", angle=slant)
        )
    return givens
