PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
# The number of test processes: by default one for each core. 0 runs the tests in pytest itself.
WORKERS ?= logical
PYTEST := $(BIN)/python -m pytest --numprocesses $(WORKERS) --maxprocesses 4
INSTALL := $(BIN)/python -m pip install --quiet --no-compile
PRINT_DEV_EXTRA := import sys, tomllib; \
	print(*tomllib.load(sys.stdin.buffer)["project"]["optional-dependencies"]["dev"], sep="\n")

# Python byte-compiles a module at its first import. Let it keep the result for later processes.
unexport PYTHONDONTWRITEBYTECODE

# A module with a .pxd beside it is compiled, so a change to either needs a new build.
TYPES := $(shell find safeflow_neo4j -name '*.pxd')
BUILD_INPUTS := pyproject.toml setup.py $(TYPES) $(TYPES:.pxd=.py)

.PHONY: demo quick test test-slow lint

demo: .venv/built
	@echo 'Running the example. The first time, Neo4j is downloaded (155 MB) and set up'
	$(BIN)/safeflow run examples/example.graph

quick: .venv/tools .venv/built
	SAFEFLOW_TEST_EXAMPLES=25 $(PYTEST) -m 'not server and not slow'

test: .venv/tools .venv/built
	$(PYTEST) -m 'not slow'

test-slow: .venv/tools .venv/built
	$(PYTEST) -m slow

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/python:
	@echo 'Making a Python environment in .venv'
	@$(PYTHON) -m venv .venv

.venv/built: $(BUILD_INPUTS) | $(BIN)/python
	@echo 'Installing the dependencies and compiling the engine, which takes about two minutes'
	@$(INSTALL) --editable '.[reads]'
	@touch $@

# Asking pip for '.[dev]' would compile the engine again, so it is given only that extra's list.
.venv/tools: pyproject.toml | .venv/built
	@echo 'Installing the tools for testing'
	@$(BIN)/python -c '$(PRINT_DEV_EXTRA)' < pyproject.toml > $@.txt
	@$(INSTALL) --requirement $@.txt
	@touch $@
