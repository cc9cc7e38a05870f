import logging

import pytest


@pytest.fixture(autouse=True)
def _weasyprint_has_no_complaint(caplog):
    yield
    records = caplog.get_records("call")
    assert [record.getMessage() for record in records if record.levelno >= logging.WARNING] == []
