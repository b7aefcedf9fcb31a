# The range is that of requires-python in pyproject.toml.
IS_SUITABLE := -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14))' 2>/dev/null
PYTHON ?= $(shell for name in python3 python3.13 python3.12 python3.11 python; do \
	$$name $(IS_SUITABLE) && echo $$name && break; done)
BIN := .venv/bin
DENO := DENO_NO_UPDATE_CHECK=1 $(BIN)/deno
PYTEST := $(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder
SCRIPTS := gepoc_warehouse/site/scripts

AUSTRIA ?= gepoc.duckdb
RAW ?=
DATA ?= $(or $(GEPOC_TEST_DATA),../shared/data)
SCRATCH ?= data/bench

.PHONY: build demo test check evidence lint lint-code bench install

build: install
	$(BIN)/gepoc build

# A first look: the synthetic sample with two scenarios, and its site, all in the folder demo.
demo: install
	$(BIN)/gepoc sample demo/raw
	$(BIN)/gepoc build --raw demo/raw --database demo/gepoc.duckdb \
		--var method=refined --var horizon=2050 --var 'further_scenarios=[growth]'
	$(BIN)/gepoc site demo/site --database demo/gepoc.duckdb

# pytest also runs the dbt tests: it builds the sample and, where they are present, the published files.
test: lint
	$(PYTEST) -m 'not evidence'

# For each commit: everything that needs no build.
check: lint
	$(PYTEST) -m 'not builds'

# Refits the constants to the published files, measures the manual's figures on fresh builds, and rewrites them.
evidence: install
	rm -rf data/evidence && mkdir -p data/evidence
	cp -R "$(DATA)/austria" "$(DATA)/population-2022" "$(DATA)"/areas/Bev_Zeitreihe* "$(DATA)/specimens/tables" \
		"$(DATA)/households" "$(DATA)/../cases/vienna" data/evidence && chmod -R u+w data/evidence
	$(BIN)/gepoc build --raw data/evidence --database data/evidence.duckdb --var method=refined
	$(BIN)/python -m evidence data/evidence.duckdb "$(DATA)"
	GEPOC_TEST_DATA="$(DATA)" GEPOC_TEST_BUILDS= $(PYTEST) -m 'evidence or figures' --record-figures

# mypy uses one core, so sqlfluff runs beside it.
lint: install
	@$(MAKE) --no-print-directory -j2 .venv/.sql-linted lint-code

lint-code:
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(DENO) lint $(SCRIPTS)
	$(DENO) fmt --check $(SCRIPTS)

# sqlfluff takes most of a second for each file, so it reads only the changed ones, unless what all depend on changed.
SQL := $(shell find models tests/singular -name '*.sql' 2>/dev/null)
.venv/.sql-linted: $(SQL) $(wildcard macros/*.sql) .sqlfluff .venv/.installed
	@echo sqlfluff lint
	@$(BIN)/sqlfluff lint $(if $(filter-out $(SQL),$?),models tests/singular,$?)
	@touch $@

# AUSTRIA is a database built from the published files, and RAW their folder, for `gepoc project`; without it, that
# takes the full-size sample. With the release's builds, this takes 40 minutes.
bench: install
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[bench]'
	$(BIN)/python benchmarks/kernels.py "$(AUSTRIA)"
	$(BIN)/python -m venv "$(SCRATCH)-starsim" && "$(SCRATCH)-starsim/bin/pip" install --quiet 'starsim>=3.7,<4'
	$(BIN)/python benchmarks/simulation.py "$(AUSTRIA)" "$(SCRATCH)-starsim/bin/python"
	$(BIN)/python benchmarks/full_build.py "$(SCRATCH)"
	$(BIN)/python benchmarks/projecting.py "$(SCRATCH)" $(if $(RAW),"$(RAW)")

install: .venv/.installed

.venv/.installed: pyproject.toml constraints.txt
	@$(or $(PYTHON),false) $(IS_SUITABLE) || { \
		echo 'gepoc needs Python 3.11, 3.12 or 3.13. Get one from python.org or with `uv python install 3.13`.'; \
		echo 'If it is not on the PATH, name it: make PYTHON=/path/to/python3.13'; exit 1; } >&2
	@test ! -e $(BIN)/python || $(BIN)/python $(IS_SUITABLE) || { \
		echo '.venv was made with a Python that gepoc cannot use. Delete it, and run make again.'; exit 1; } >&2
	test -e $(BIN)/pip && test -e $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	$(BIN)/python -m compileall -q gepoc_places gepoc_sources gepoc_warehouse python_udfs
	touch $@
