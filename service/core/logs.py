"""One log format for every process."""

import logging


def log_to_stderr() -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s %(name)s[%(process)d] %(message)s")
    for package in ("service", "worker"):
        logging.getLogger(package).setLevel(logging.INFO)
