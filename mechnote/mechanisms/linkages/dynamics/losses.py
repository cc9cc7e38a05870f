"""Friction in the pairs, from the reactions found without it, and the mechanism's efficiency."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechnote.calculation import Expression, Quantity, flat_sum, total
from mechnote.calculation.blocks import Cell
from mechnote.calculation.columns import column
from mechnote.drawing import Axis
from mechnote.language import joined, phrases
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.dynamics import figures
from mechnote.mechanisms.linkages.dynamics.bearings import Bearings
from mechnote.mechanisms.linkages.dynamics.inputs import Losses
from mechnote.mechanisms.linkages.dynamics.study import Shaft, Study
from mechnote.mechanisms.linkages.loads.resistance import Friction
from mechnote.mechanisms.linkages.solver.chain import Joint, Slide
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M, Forces, react
from mechnote.mechanisms.linkages.solver.motion import Motion
from mechnote.mechanisms.linkages.solver.running import Running
from mechnote.mechanisms.linkages.steps.algebra import absolute, value
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.statics import Statics
from mechnote.mechanisms.linkages.symbols import heading, point
from mechnote.refusal import refused
from mechnote.units import MM, NM, ONE, J, M, W

_ = phrases(__name__)


@dataclass
class Rubbing:
    study: Study
    given: Losses
    bearings: Mapping[Slide, Bearings]

    @cached_property
    def _stated(self) -> list[Friction]:
        """The guides whose friction the task gives as a force, which is a load already."""
        return [load for load in self.study.loaded.given if isinstance(load, Friction)]

    @cached_property
    def joints(self) -> list[Joint]:
        stated = [slide for friction in self._stated for slide in friction.sliders.slides]
        return [joint for joint in self.study.page.chain.joints if joint.pair not in stated]

    def work(self, kinematics: Kinematics, statics: Statics, shaft: Shaft) -> None:
        sheet = self.study.sheet
        sheet.subsection(_("Friction losses and efficiency"))
        self._work_power(kinematics, statics)
        running, control = shaft.running, shaft.running.on(self.study.control)
        moments = self._moments_over(running)
        works = {joint: float(running.reduced.integral(m)[-1]) for joint, m in moments.items()}
        if not (lost := sum(works.values())):
            return
        sheet.figure(
            _(
                "Over the cycle, those powers divided by the driver's speed add up to the reduced"
                " moment of friction (figure {figure})."
            ),
            _("Reduced moment of friction in the pairs"),
            lambda: figures.single(
                running.reduced, Axis(_("M_{fr}"), NM), np.sum([*moments.values()], 0)
            ),
        )
        title = _("Work of friction in the pairs in one cycle")
        work = sheet.measured(_("A_{pairs}"), lost, J, title, name="friction_work_j")
        sheet.table(
            _(
                "Its area is the work lost in a cycle, {work}. Table {table} shares it out.",
                work=work,
            ),
            _("Work of friction in each pair"),
            [_("Pair"), _("Links"), heading("A", J), _("Share, %")],
            lambda: _rows(works),
        )
        again = sum(control.reduced.integral(m)[-1] for m in self._moments_over(control).values())
        sheet.verify("friction_work", title, work, float(again))
        assert shaft.work
        self._work_efficiency(shaft.work, work)

    def _work_power(self, kinematics: Kinematics, statics: Statics) -> None:
        page, sheet, given = self.study.page, self.study.sheet, self.given
        journals, hinge = self._take_journals(), sheet.take(given, "hinge_friction")
        sliding = any(joint.slides for joint in self.joints)
        guide = sheet.take(given, "guide_friction") if sliding else None
        remarks = [
            _(
                "The losses are found from the reactions without friction. A hinge loses the power"
                " of the friction on its journal at the two links' relative speed."
            )
        ]
        if guide:
            remarks.append(
                _("A prismatic pair loses that of its friction at the speed of sliding.")
            )
        if self._stated:
            remarks.append(
                _("A guide whose friction is given as a force is already among the loads.")
            )
        sheet.say(joined([*remarks, _("In the given position,")], " "))
        rates, omega = (
            kinematics.analogues[0].of,
            kinematics.readings.velocities[page.chain.lead.link],
        )
        powers = []
        for joint in self.joints:
            force: Expression = statics.reactions[joint]
            if isinstance(joint.pair, Slide):
                assert guide
                if bearings := self.bearings.get(joint.pair):
                    force = total(bearings.reactions)
                formula = guide * force * absolute(kinematics.readings.velocities[joint.pair])
            else:
                relative = absolute((rates[joint.link] - rates[joint.base]) * omega)
                formula = hinge * force * (journals[joint.pair.point].to(M) / 2) * relative
            powers.append(
                page.stated(f"P_{{{symbols.between(joint.base, joint.link)}}}", formula, W)
            )
        title = _("Power lost to friction in the pairs")
        power = sheet.step(_("P_{fr}"), flat_sum(*powers), W, title, name="friction_power_w")
        solved = self._powers(page.here, react(page.here, self.study.loaded.loading.shares_here))
        reference = sum(each.item() for each in solved.values())
        sheet.verify("friction_power", title, power, reference, noise=1e-9)

    def _take_journals(self) -> dict[str, Quantity]:
        sheet, hinges = self.study.sheet, {j.pair.point: None for j in self.joints if not j.slides}
        journals = dict.fromkeys(hinges, sheet.take(self.given, "journal_mm"))
        for name, size in self.given.journals_mm.items():
            if name not in hinges:
                reason = _("Choose one of: {options}.", options=joined(hinges))
                raise refused(f"losses.journals_mm.{name}", reason)
            title = _("Diameter of the journal of hinge {point}", point=point(name))
            journals[name] = sheet.given(f"d_{{{name}}}", size, MM, title)
        return journals

    def _moments_over(self, running: Running) -> dict[Joint, Reals]:
        return self._powers(running.reduced.analogues, running.forces())

    def _powers(self, motion: Motion, forces: Forces) -> dict[Joint, Reals]:
        """With the analogues for `motion`, these are the reduced moments."""
        given, powers = self.given, {}
        for joint in self.joints:
            wrench = forces.reactions[joint]
            if isinstance(joint.pair, Slide):
                bearings = self.bearings.get(joint.pair)
                pressure = (
                    abs(np.array(bearings.share(wrench))).sum(0) if bearings else abs(wrench.force)
                )
                rate = given.guide_friction * motion.coordinate(joint.pair)[1]
            else:
                pressure, bodies = abs(wrench.force), motion.bodies
                radius = given.journals_mm.get(joint.pair.point, given.journal_mm) / 2
                rate = (
                    given.hinge_friction
                    * radius
                    * (bodies[joint.link].omega - bodies[joint.base].omega)
                )
            powers[joint] = pressure * abs(rate) / MM_IN_M
        return powers

    def _work_efficiency(self, of_loads: Quantity, in_pairs: Quantity) -> None:
        sheet, in_guides = self.study.sheet, flat_sum(*(friction.lost for friction in self._stated))
        if abs(value(of_loads) + value(in_guides)) <= 1e-9 * value(in_pairs):
            sheet.say(_("The loads do no useful work in a cycle, so there is no efficiency."))
            return
        if value(of_loads) + value(in_guides) > 0:
            sheet.say(
                _(
                    "The efficiency is the work that reaches the shaft over that of the"
                    " driving loads:"
                )
            )
            formula = (of_loads - in_pairs) / (of_loads + in_guides)
        else:
            sheet.say(_("The efficiency is the useful work over all that the shaft supplies:"))
            formula = (absolute(of_loads) - in_guides) / (absolute(of_loads) + in_pairs)
        title = _("Efficiency of the mechanism")
        efficiency = self.study.page.result("η", formula, ONE, title, "efficiency")
        words = _("With friction in its pairs, the mechanism has the efficiency {efficiency}.")
        if value(efficiency) <= 0:
            words = _(
                "Friction takes more than the loads give, so the machine cannot run: {efficiency}."
            )
        sheet.conclude(words.format(efficiency=efficiency))


def _rows(works: Mapping[Joint, float]) -> Iterator[list[Cell]]:
    lost = sum(works.values())
    for (joint, work), cell in zip(works.items(), column(works.values()), strict=True):
        name = joined([point(joint.pair.point), "′" * joint.slides], "")
        yield [name, joined(sorted((joint.base, joint.link)), "–"), cell, round(100 * work / lost)]
