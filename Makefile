PYTHON ?= python3
BIN := .venv/bin

AUSTRIA ?= gepoc.duckdb
SCRATCH ?= data/bench

.PHONY: build test lint bench install

build: install
	$(BIN)/gepoc build

# pytest also runs the dbt tests: it builds the sample and, where they are present, the published files.
test: lint
	$(BIN)/pytest --numprocesses 2 --dist loadfile

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/sqlfluff lint models tests/singular
	$(BIN)/mypy

# AUSTRIA is a database built from the published files. The full-size builds take twenty minutes.
bench: install
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[bench]'
	$(BIN)/python benchmarks/kernels.py "$(AUSTRIA)"
	$(BIN)/python benchmarks/simulation.py "$(AUSTRIA)"
	$(BIN)/python benchmarks/full_build.py "$(SCRATCH)"

install: .venv/.installed

.venv/.installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@
