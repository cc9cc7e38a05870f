from datetime import datetime

from sqlalchemy import String
from sqlalchemy.orm import Mapped, mapped_column

from service.core.database import TRANSIENT, Model


class Tally(Model):
    """A count of events towards a rate limit.

    Kept in the database, so that all web processes share it whatever becomes of the broker.
    """

    __tablename__ = "tallies"
    __table_args__ = TRANSIENT

    key: Mapped[str] = mapped_column(String(64), primary_key=True)
    """A keyed hash of what is counted and for whom: no address or login is stored."""
    count: Mapped[int]
    ends_at: Mapped[datetime]
