"""The joints, links and guides on the task sheet."""

import math

from mechnote.calculation import Sheet
from mechnote.inputs import Label
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.linkages.description import Givens
from mechnote.mechanisms.linkages.inputs import crank_acceleration, crank_angle, crank_speed
from mechnote.mechanisms.linkages.kinds.linkage.inputs import Linkage, SecondDriver
from mechnote.mechanisms.linkages.kinds.linkage.sizes import state_place
from mechnote.mechanisms.linkages.solver.chain import (
    FRAME,
    Chain,
    Driver,
    Slide,
)
from mechnote.mechanisms.linkages.steps.givens import needed_by
from mechnote.mechanisms.linkages.symbols import OwnName, point
from mechnote.units import DEG, KG, KG_M2, MM, NM, Amount, N, Unit

_ = phrases(__name__)


def givens_of(given: Linkage, chain: Chain, sheet: Sheet, known: Givens) -> Givens:
    names, givens = [link.name for link in chain.links], Givens()
    if given.is_drawn or given.travel_mm is not None:
        title = _("Angle of the driver, from its joints' coordinates")
        if given.travel_mm is not None:
            title = _("Angle of the initial link at the given travel, found numerically")
        angle = round(math.degrees(chain.drivers[0].angle), 11)
        name = None if given.is_drawn else "angle_deg"
        givens["φ_{1}"] = sheet.measured("φ_{1}", angle, DEG, title, name=name)
    if given.second_driver:
        givens |= _state_second_driver(sheet, given.second_driver, chain.drivers[1])
    if given.travel_limits_mm:
        limits = joined((Amount(end, MM, 10) for end in given.travel_limits_mm), "; ")
        sheet.given_fact(_("Limits of the driving pair's travel"), limits)

    def take(symbol: str, size: float, unit: Unit, title: Text) -> None:
        if size:
            with sheet.within(*needed_by(symbol, unit)):
                givens[symbol] = sheet.given(symbol, size, unit, title)

    for number, name in enumerate(names[1:], start=1):
        link, which = given.links[name], {"link": number}
        sheet.given_fact(
            _("Joints of link {link}{name}", name=OwnName(name), **which), joined(link.joints)
        )
        take(f"m_{{{number}}}", link.mass_kg, KG, _("Mass of link {link}", **which))
        take(
            f"J_{{S{number}}}",
            link.inertia_kg_m2,
            KG_M2,
            _("Moment of inertia of link {link}", **which),
        )
        if link.centre_mm and (centre := chain.links[number].centre):
            title = _("Centre of mass of link {link}, mm", **which)
            state_place(sheet, known if given.is_drawn else {}, centre, link.centre_mm, title)
        if link.centre_at:
            sheet.given_fact(_("Centre of mass of link {link}", **which), point(link.centre_at))
        for axis, size in zip("xy", link.force_n, strict=True):
            take(
                f"F_{{{number}{axis}}}",
                size,
                N,
                _("Force on link {link} along ${axis}$", axis=axis, **which),
            )
        take(f"M_{{{number}}}", link.torque_nm, NM, _("Torque on link {link}", **which))
    for slide in chain.slides:
        givens |= _state_guide(sheet, given, slide, known)
    return givens


def _state_second_driver(sheet: Sheet, given: SecondDriver, driver: Driver) -> Givens:
    def state(label: Label, size: float) -> Givens:
        symbol = str(label.symbol)
        return {symbol: sheet.given(symbol, size, label.unit, label.text)}

    givens = state(crank_speed(2), given.speed_rpm)
    if given.angle_deg is None:
        title = _("Angle of the second driver, from its joints' coordinates")
        givens["φ_{2}"] = sheet.measured("φ_{2}", round(math.degrees(driver.angle), 11), DEG, title)
    else:
        givens |= state(crank_angle(2), given.angle_deg)
    if given.acceleration_rad_s2:
        givens |= state(crank_acceleration(2), given.acceleration_rad_s2)
    return givens


def _state_guide(sheet: Sheet, given: Linkage, slide: Slide, known: Givens) -> Givens:
    """Gives the start of a level or upright guide, where the task states a point of it."""
    slider, slant = (
        given.sliders[slide.name],
        Amount(given.sliders[slide.name].angle_deg or 0, DEG, 10),
    )
    title = _("Guide of link {link} on link {guide}", link=slide.block, guide=slide.guide)
    if slide.guide == FRAME or (slider.angle_deg is not None and not given.by_lengths):
        words = [_("at {angle} to the $x$ axis", angle=slant)]
    else:
        words = [
            _("at {angle} to the link", angle=slant) if slider.angle_deg else _("along the link")
        ]
    if slider.block_angle_deg is not None:
        angle = Amount(slider.block_angle_deg, DEG, 10)
        words.append(_("at {angle} to the sliding link", angle=angle))
    if slider.point_at_deg is not None:
        text = _("through the place of {point} with the driver at {angle}")
        words.append(
            text.format(point=point(slider.point_of), angle=Amount(slider.point_at_deg, DEG))
        )
    elif slider.point_of:
        words.append(_("through {point}", point=point(slider.point_of)))
    elif slide.guide == FRAME and (slider.point_mm or given.by_lengths):
        at = slider.point_mm or (slide.origin.real, slide.origin.imag)
        pair = joined((Amount(round(size, 6), digits=10) for size in at), ";\xa0")
        words.append(_("through ({pair}) mm", pair=pair))
    sheet.given_fact(title, joined(words))
    axis = {0.0: "y", 90.0: "x"}.get((slider.angle_deg or 0) % 180)
    size = known.get(f"{axis}_{{{slider.point_of}}}")
    return {f"{axis}_{{Q{slide.block}}}": size} if size and slider.point_of in given.frame else {}
