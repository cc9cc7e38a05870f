"""The fields of the spring and of the follower's mass and load."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from mechnote.inputs import Inputs, Label
from mechnote.language import phrases
from mechnote.refusal import refused
from mechnote.units import KG, KG_M2, N_MM, ONE, N

_ = phrases(__name__)

_TO_CHECK = _("Give the preload and the rate to check a spring of your own")


class Spring(Inputs):
    """The spring and what it must hold to the cam. For a rocker, all is reduced to the roller."""

    follower_mass_kg: Annotated[
        float | None, Field(ge=1e-4, le=1e4), Label(_("Mass of the follower"), KG, "m")
    ] = None
    rocker_inertia_kg_m2: Annotated[
        float | None,
        Field(ge=1e-9, le=1e4),
        Label(
            _("Moment of inertia of the rocker"),
            KG_M2,
            "J_2",
            hint=_("About its axis; give it instead of the mass at the roller"),
        ),
    ] = None
    load_n: Annotated[
        float, Field(ge=0, le=1e7), Label(_("Useful load on the rise"), N, _("F_{load}"))
    ] = 0
    margin: Annotated[
        float, Field(ge=1.05, le=5), Label(_("Margin of the spring over inertia"), ONE, "K")
    ] = 1.3
    preload_share: Annotated[
        float,
        Field(ge=0.05, le=1),
        Label(_("Preload as a share of the largest inertia force"), ONE, "ν"),
    ] = 0.3
    preload_n: Annotated[
        float | None,
        Field(ge=0.001, le=1e7),
        Label(_("Preload of the spring"), N, "F_0", hint=_TO_CHECK),
    ] = None
    rate_n_mm: Annotated[
        float | None,
        Field(ge=1e-4, le=1e6),
        Label(_("Rate of the spring"), N_MM, "c", hint=_TO_CHECK),
    ] = None

    @model_validator(mode="after")
    def _give_each_once(self) -> Self:
        if (self.follower_mass_kg is None) == (self.rocker_inertia_kg_m2 is None):
            reason = _("Give either the follower's mass or a rocker's moment of inertia.")
            raise refused("follower_mass_kg", reason)
        if (self.preload_n is None) != (self.rate_n_mm is None):
            reason = _("Give both the preload and the rate, or neither to have them found.")
            raise refused("rate_n_mm" if self.preload_n else "preload_n", reason)
        return self
