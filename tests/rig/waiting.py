import time

HANG_S = 180
"""It only ends a hang, and times nothing: a busy machine takes a minute to start a site."""


def eventually(probe, *, within_s=HANG_S):
    """Poll until `probe` gives something true."""
    deadline = time.monotonic() + within_s
    while not (found := probe()):
        assert time.monotonic() < deadline, f"still {found!r} after {within_s} s"
        time.sleep(0.05)
    return found
