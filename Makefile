PYTHON ?= python3
BIN := .venv/bin

.PHONY: build test lint install

build: install
	$(BIN)/gepoc build

# pytest also runs the dbt tests: it builds the sample and, where they are present, the published files.
test: lint
	$(BIN)/pytest

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/sqlfluff lint models tests/singular
	$(BIN)/mypy

install: .venv/.installed

.venv/.installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@
