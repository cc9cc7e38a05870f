PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt
# pip does not compile an editable install, and Python may be set not to keep what it compiles.
COMPILE := $(BIN)/python -m compileall -q mechnote service worker

.PHONY: run demo install install-test packages-test test drills lint

run: install
	exec $(BIN)/mechnote serve --port $(PORT)

# A site of its own, which is gone when it is stopped.
demo: install
	@export MECHNOTE_DATA_DIR="$$(mktemp -d)" MECHNOTE_DATABASE_URL= MECHNOTE_BROKER_URL=; \
		trap 'rm -rf "$$MECHNOTE_DATA_DIR"' EXIT; trap : INT TERM; \
		$(BIN)/mechnote demo --project && $(BIN)/mechnote serve --port $(PORT)

install: .venv/installed
	@sh tools/system-packages.sh run

install-test: .venv/installed-test packages-test

packages-test: | $(BIN)/pip
	@sh tools/system-packages.sh test

# The linters need no system package, so they run while those are installed.
test:
	@$(MAKE) --no-print-directory --jobs 2 packages-test lint
	$(BIN)/pytest -n 2 --dist loadgroup

drills: install-test
	$(BIN)/pytest --long-drills tests/drills tests/bank/test_drawing.py tests/service/test_slow_clients.py tests/courses/test_cost.py tests/courses/test_every_page.py tests/courses/lti
	$(BIN)/pytest -n 2 --dist loadgroup --stutter 1

lint: .venv/installed-test
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"mechnote needs Python 3.11 or later. Name one: make PYTHON=python3.11")'
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh tools/system-packages.sh venv
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable .
	@$(COMPILE)
	@touch $@

.venv/installed-test: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable '.[test]'
	@$(COMPILE)
	@touch .venv/installed $@
