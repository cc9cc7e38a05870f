"""No file within the limits takes much memory. `tests/drills/test_fuzzing.py` times them."""

import pytest

from tests.reading.costs import DEAREST, MOST_MEGABYTES, READERS, megabytes_to_read, pumped


@pytest.mark.parametrize("name", DEAREST)
def test_the_dearest_known_files_are_read_or_refused_in_bounded_memory(name):
    reader, make = DEAREST[name]
    assert megabytes_to_read(reader, make().encode()) < MOST_MEGABYTES


@pytest.mark.parametrize("reader", READERS)
def test_repeated_pieces_are_read_or_refused_in_bounded_memory(reader):
    for seed in range(15):
        assert megabytes_to_read(reader, pumped(reader, seed)) < MOST_MEGABYTES, seed
