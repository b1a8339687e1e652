PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.DEFAULT_GOAL := help
.PHONY: help tables test test-slow test-programs test-floors test-newest handbook figures options bench profile verify check wheel-test

help: ## list the targets
	@awk -F':.*## ' '/^[a-z-]+:.*## /{printf "make %-14s %s\n", $$1, $$2}' Makefile

tables: $(VENV)/installed ## build every table into data/, then look one bar up
	$(BIN)/tablegen build
	$(BIN)/lookup tapered --k 0.6 --lambda 83

test: $(VENV)/installed-dev ## run ruff, mypy and all but the slow tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 -m "not slow"

test-slow: $(VENV)/installed-dev ## run the few tests that build every table or a handbook, or try many random inputs
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 -m slow

test-programs: $(VENV)/installed-dev $(VENV)/installed-programs ## lint the JavaScript; test in Chromium and LibreOffice
	npx --yes eslint@9 lookup
	$(BIN)/pytest tests/programs --override-ini addopts="--import-mode=importlib -q"

test-floors: $(VENV)/installed ## run the tests on the lowest versions that pyproject.toml allows
	sh .ci/floors-test $(BIN)/python

test-newest: $(VENV)/installed ## check the tables and run the tests on the newest Python of this machine
	bash .ci/newest-test $(BIN)/python

figures: $(VENV)/installed ## draw the manual's figures again; those of the pages need Chromium
	$(BIN)/python docs/figures/draw.py

options: $(VENV)/installed ## write the page of member options from the declarations
	$(BIN)/python docs/options.py

handbook: $(VENV)/installed ## write the handbook into handbook/
	$(BIN)/lookup handbook handbook

bench: $(VENV)/installed ## time the product beside OpenSeesPy and a SciPy script
	@$(MAKE) --silent $(VENV)/installed-bench || echo "OpenSeesPy could not be installed; going on without it."
	@$(BIN)/python -m compileall -q lookup tablegen
	$(BIN)/python -m tests.benchmarks.run

profile: $(VENV)/installed ## show where the time goes in schedules, arrays and a cold start
	@$(BIN)/python -m compileall -q lookup tablegen
	$(BIN)/python -m tests.benchmarks.shares

verify: $(VENV)/installed-dev ## write the verification page from the tests of published values
	$(BIN)/python -m tests.published.report docs/methods/verification.md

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
