"""The results of a linkage that a teacher looks at first."""

from mechnote.mechanisms.linkages.solver.chain import Abscissa, Chain
from mechnote.mechanisms.linkages.steps.derivatives import owner


def headline(chain: Chain) -> list[str]:
    """How far and how fast the output moves, and what it takes to drive it."""
    if isinstance(chain.output, int):
        rates = ["omega_rad_s", "epsilon_rad_s2"]
    else:
        along = "x_" * isinstance(chain.output, Abscissa)
        rates = [f"{along}velocity_m_s", f"{along}acceleration_m_s2"]
    motion = [
        "swing_deg" if isinstance(chain.output, int) else "stroke_mm",
        "time_ratio",
        "least_transmission_angle_deg",
        *(f"{owner(chain, chain.output)}.{rate}" for rate in rates),
    ]
    drive = ["*balancing_torque_nm", "balancing_force_n", "mean_power_w", "power_w"]
    return [*motion, *drive, "flywheel_inertia_kg_m2"]
