PYTHON ?= python3
BIN := .venv/bin

# A module with a .pxd beside it is compiled, so a change to either needs a new build.
TYPES := $(shell find safeflow_neo4j -name '*.pxd')
BUILD_INPUTS := pyproject.toml setup.py $(TYPES) $(TYPES:.pxd=.py)

.PHONY: demo quick test test-slow lint

demo: .venv/built
	$(BIN)/safeflow run examples/example.graph

quick: .venv/tools .venv/built
	SAFEFLOW_TEST_EXAMPLES=25 $(BIN)/python -m pytest -m 'not server and not slow'

test: .venv/tools .venv/built
	$(BIN)/python -m pytest -m 'not slow'

test-slow: .venv/tools .venv/built
	$(BIN)/python -m pytest -m slow

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/built: $(BUILD_INPUTS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[reads]'
	touch $@

.venv/tools: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/built
