import time


def eventually(probe, *, within_s=180):
    """Poll until `probe` gives something true. The limit only ends a hang: it times nothing."""
    deadline = time.monotonic() + within_s
    while not (found := probe()):
        assert time.monotonic() < deadline, f"still {found!r} after {within_s} s"
        time.sleep(0.05)
    return found
