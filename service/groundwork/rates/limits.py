"""A whole class may share one address, so an address is allowed far more than a person."""

import ipaddress
import re
from datetime import timedelta

from flask import request

from mechnote.language import phrases
from service.core.web import current_backend, current_settings, db
from service.groundwork.rates.browsers import known_browser
from service.groundwork.rates.tallies import Allowance

_ = phrases(__name__)

WRONG_PASSWORDS_FOR_A_LOGIN = 10
WRONG_PASSWORDS_FROM_AN_ADDRESS = 1000
PASSWORD_PERIOD = timedelta(minutes=10)
NEAR_VARIANTS_BY_A_USER = 10
NEAR_VARIANTS_FROM_AN_ADDRESS = 30


def count_guest_submission(tally: str = "guest") -> None:
    """Count a guest's calculation against their hourly limit, which holds for each `tally` apart.

    Raises `RefusedError` over the limit. The count is kept only if the request succeeds.
    """
    Allowance(
        f"{tally} {_address()}",
        current_settings().guest_submissions_per_hour,
        timedelta(hours=1),
        _("Too many calculations have come from this network without signing in."),
    ).use(db())


class PasswordTry:
    """One try at a password, counted against the limits on wrong ones.

    Made before a password is checked, and before the request writes to the database. Raises
    `RefusedError` over the limit. The try counts as a wrong one unless `succeeded`.
    """

    def __init__(self, login: str, stamp: str) -> None:
        self._allowances = _password_allowances(login, stamp)
        # Its own transaction, since that of a request that is refused is rolled back.
        with current_backend().sessions.begin() as session:
            for allowance in self._allowances:
                allowance.use(session)

    def succeeded(self) -> None:
        for allowance in self._allowances:
            allowance.give_back(db())


class VariantTry:
    """One input's comparison with hidden variants, counted against the limit on refusals.

    Made before an input's results are compared with hidden variants, and before any write. A
    refusal says that the results are near some answers, so few are given. Raises `RefusedError`
    over the limit, whatever the input. The try counts as refused unless it has `passed`.
    """

    def __init__(self, user_id: int | None) -> None:
        self._allowance = Allowance(
            f"variants by {user_id}" if user_id else f"variants from {_address()}",
            NEAR_VARIANTS_BY_A_USER if user_id else NEAR_VARIANTS_FROM_AN_ADDRESS,
            timedelta(hours=1),
            _("Too many inputs have been close to the variants of an assignment."),
        )
        with current_backend().sessions.begin() as session:
            self._allowance.use(session)

    def passed(self) -> None:
        self._allowance.give_back(db())


def _password_allowances(login: str, stamp: str) -> list[Allowance]:
    """The limits that a wrong password counts against.

    Each browser that has signed in before is counted apart, so no prank can lock it out.
    """
    if browser := known_browser(login, stamp):
        counted = {f"browser {browser} {login.casefold()}": WRONG_PASSWORDS_FOR_A_LOGIN}
    else:
        counted = {
            f"login {login.casefold()}": WRONG_PASSWORDS_FOR_A_LOGIN,
            f"logins from {_address()}": WRONG_PASSWORDS_FROM_AN_ADDRESS,
        }
    complaint = _("Too many wrong passwords.")
    return [Allowance(name, most, PASSWORD_PERIOD, complaint) for name, most in counted.items()]


def _address() -> str:
    """The visitor's address as it is counted.

    Some proxies add the visitor's port. One IPv6 machine can take any address of its /64.
    """
    given = request.remote_addr or ""
    if with_port := re.fullmatch(r"\[(.*)\](?::\d+)?|([^:]*):\d+", given):
        given = with_port[1] or with_port[2] or ""
    try:
        address = ipaddress.IPv6Address(given)
    except ValueError:
        return given
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
