"""Counting events in a period that starts with the first of them."""

import hmac
import math
from dataclasses import dataclass
from datetime import timedelta

from flask import Response, after_this_request
from sqlalchemy import case, update
from sqlalchemy.orm import Session

from mechnote.language import Text, phrases
from mechnote.refusal import refused
from service.core.database import now, upsert
from service.core.web import current_settings
from service.groundwork.rates.models import Tally

_ = phrases(__name__)


@dataclass(frozen=True)
class Allowance:
    name: str
    """What is counted, and for whom."""
    most: int
    period: timedelta
    complaint: Text

    def use(self, session: Session) -> None:
        """Count one event, or refuse it. One statement does both, so a race gains nothing."""
        moment = now()
        is_over = Tally.ends_at <= moment
        fresh = upsert(session, Tally).values(key=self._key, count=1, ends_at=moment + self.period)
        counting = fresh.on_conflict_do_update(
            index_elements=[Tally.key],
            set_={
                Tally.count: case((is_over, 1), else_=Tally.count + 1),
                Tally.ends_at: case((is_over, fresh.excluded.ends_at), else_=Tally.ends_at),
            },
        )
        count, ends_at = session.execute(counting.returning(Tally.count, Tally.ends_at)).one()
        if count > self.most:
            seconds = math.ceil((ends_at - moment).total_seconds())
            _answer_too_many_requests(seconds)
            reason = _("{complaint} Try again in {minutes} min.", complaint=self.complaint)
            raise refused("", reason.format(minutes=math.ceil(seconds / 60)))

    def give_back(self, session: Session) -> None:
        session.execute(update(Tally).where(Tally.key == self._key).values(count=Tally.count - 1))

    @property
    def _key(self) -> str:
        secret = current_settings().secret().encode()
        return hmac.new(secret, self.name.encode(errors="replace"), "sha256").hexdigest()


def _answer_too_many_requests(seconds: int) -> None:
    """Give the response status 429. The view shows the refusal like any other."""

    @after_this_request
    def say_when(response: Response) -> Response:
        response.status_code = 429
        response.headers["Retry-After"] = str(seconds)
        return response
