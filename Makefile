PYTHON ?= python3
SCRIPTS := $(if $(filter Windows_NT,$(OS)),Scripts,bin)
BIN := .venv/$(SCRIPTS)

.PHONY: run test oldest compat bench fuzz mutants clean

run: .venv/installed
	$(BIN)/lifecalc remaining sample_pedigrees/avionics/sn-0042.yaml

test: .venv/installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -q -n auto

# The tests, with each dependency at its lower bound. ONLY=tests/cli runs some.
oldest: .oldest/installed
	.oldest/$(SCRIPTS)/pytest -q $(ONLY)

# Compares the working tree with the release. ONLY=samples picks cases by name, and WORDING=1 compares all text too.
compat: .venv/installed
	$(BIN)/python -m tests.compat $(if $(WORDING),--wording) $(if $(ONLY),'$(ONLY)')

# ONLY=startup runs one benchmark.
bench: .venv/installed-bench
	$(BIN)/python -m tests.benchmarks $(ONLY)

# Each parser for SECONDS. ONLY=pedigree runs one.
SECONDS := 600
fuzz: .venv/installed-fuzz
	$(BIN)/python -m tests.fuzz $(SECONDS) $(ONLY)

# ONLY=physics/miner.py mutates one file.
mutants: .venv/installed-test
	$(BIN)/python -m tests.mutation $(ONLY)

clean:
	rm -rf .venv .oldest .compat build dist .mypy_cache .pytest_cache .ruff_cache .hypothesis

.venv/installed: pyproject.toml
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'lifecalc needs Python 3.11 or later')"
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.PRECIOUS: .venv/installed-%
.venv/installed-%: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@

.oldest/installed: pyproject.toml tests/oldest.py
	$(PYTHON) -m venv --clear .oldest
	$(PYTHON) tests/oldest.py > .oldest/constraints.txt
	.oldest/$(SCRIPTS)/python -m pip install --quiet --disable-pip-version-check \
		--constraint .oldest/constraints.txt --editable ".[test]"
	touch $@
