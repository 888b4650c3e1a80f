# make run [PORT=8000]    serve on this machine
# make test [ARGS=...]    the tests, on SQLite or on DATABASE_URL; ARGS go to pytest
# make lint               ruff, mypy and the layers of imports
# make bench [ARGS=...]   the speed table
# make pins               pin the dependencies of pyproject.toml again

RECENT := -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null
PYTHON ?= $(shell for name in python3 python3.13 python3.12 python3.11; do $$name $(RECENT) && echo $$name && break; done)
PORT ?= 8000
ARGS ?=
BIN := .venv/bin
PIN := $(BIN)/uv pip compile pyproject.toml --quiet --system-certs --universal --python-version 3.11 --no-header --no-annotate

.PHONY: run test lint bench pins

run: ready-to-run
	@$(BIN)/zatvor serve --port $(PORT)

test: ready-to-test
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: ready-to-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: ready-to-test
	$(BIN)/python -m tests.benchmark $(ARGS)

pins: ready-to-lint
	$(PIN) --output-file requirements.txt $(ARGS)
	$(PIN) --extra dev --constraints requirements.txt --output-file requirements-dev.txt $(ARGS)

# Installs the system's packages that are missing, makes .venv and fills it.
ready-to-%:
	@$(or $(PYTHON),false) $(RECENT) || { echo "Zatvor needs Python 3.11 or later. Name one: make PYTHON=python3.12" >&2; exit 1; }
	@$(PYTHON) -m config.launcher $*
