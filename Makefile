PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.DEFAULT_GOAL := help
.PHONY: help tables test handbook bench verify check wheel-test

help: ## list the targets
	@awk -F':.*## ' '/^[a-z-]+:.*## /{printf "make %-12s %s\n", $$1, $$2}' Makefile

tables: $(VENV)/installed ## build every table into data/, then look one bar up
	$(BIN)/tablegen build
	$(BIN)/lookup tapered --k 0.6 --lambda 83

test: $(VENV)/installed-dev ## run ruff, mypy and pytest
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest

handbook: $(VENV)/installed ## write the handbook into handbook/
	$(BIN)/lookup handbook handbook

bench: $(VENV)/installed ## time the product beside OpenSeesPy and a SciPy script
	@$(MAKE) --silent $(VENV)/installed-bench || echo "OpenSeesPy could not be installed; going on without it."
	$(BIN)/python -m tests.benchmarks.run

verify: $(VENV)/installed-dev ## write docs/verification.md from the tests of published values
	$(BIN)/python -m tests.published.report docs/verification.md

check: $(VENV)/installed ## rebuild the tables in memory and compare them with data/
	$(BIN)/tablegen check

wheel-test: $(VENV)/installed ## install a wheel in a new environment and look a bar up from elsewhere
	sh .ci/wheel-test $(BIN)/python

$(VENV)/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Python 3.11 or later is needed: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	@touch $@
