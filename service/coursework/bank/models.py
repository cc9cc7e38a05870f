from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from mechnote.bank import ReadyMachine
from service.core.database import Json, Model, now
from service.groundwork.accounts.models import User


class SavedMachine(Model):
    """A machine in an instructor's own bank. It belongs to no course, and so outlives them."""

    __tablename__ = "saved_machines"

    id: Mapped[int] = mapped_column(primary_key=True)
    owner_id: Mapped[int] = mapped_column(ForeignKey(User.id, ondelete="CASCADE"), index=True)
    data: Mapped[Json]
    created_at: Mapped[datetime] = mapped_column(default=now)

    @property
    def name(self) -> str:
        """Its name in addresses and forms, beside those of the ready machines."""
        return f"own-{self.id}"

    @property
    def ready(self) -> ReadyMachine:
        return ReadyMachine.model_validate(self.data)
