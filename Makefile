ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif

# An active conda environment that has this very clone installed is used as it is.
IS_THIS_CLONE := -P -c 'from lifetest.resources import ROOT; assert ROOT.samefile(".")'
IN_CONDA := $(if $(CONDA_PREFIX),$(shell "$(CONDA_PREFIX)/bin/python" $(IS_THIS_CLONE) 2>/dev/null && echo yes))
ENV := $(if $(IN_CONDA),$(CONDA_PREFIX),.venv)
BIN := $(if $(IN_CONDA),$(CONDA_PREFIX)/bin,$(BIN))
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --no-compile
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist worksteal

# Python then compiles what is used, once. Pip would compile everything, which takes far longer.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: book test test-all lint serve lab pdf bench pins clean

book: $(ENV)/installed
	$(BIN)/lifetest book

test: $(ENV)/test
	$(PYTEST) -m 'not slow'

# The quick tests, and then the slow ones. Some of those read the built book.
test-all: test book
	$(PYTEST) -m slow

lint: $(ENV)/test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

serve: book
	$(BIN)/python -m http.server --bind 127.0.0.1 --directory _build/html 8000

# The setting in .jupyter opens the book's .py files as notebooks. Jupyter makes a token, and puts it in the address.
lab: $(ENV)/lab
	JUPYTER_CONFIG_PATH=.jupyter $(BIN)/python -m jupyterlab --ip=127.0.0.1 --allow-root --LabApp.default_url=/lab/tree/book

pdf: $(ENV)/installed
	$(BIN)/lifetest book --pdf

bench: $(ENV)/installed
	$(INSTALL) $(if $(IN_CONDA),,--constraint requirements-test.txt) --editable '.[bench]'
	$(BIN)/python tests/benchmarks/run.py $(SAVE)

# Needs uv. Without a header, the file records no index address.
PIN := uv pip compile pyproject.toml --universal --python-version 3.11 --no-header --no-annotate --quiet
pins:
	$(PIN) --extra test --extra cluster --output-file requirements-test.txt
	$(PIN) --constraint requirements-test.txt --output-file requirements.txt

clean:
	rm -rf _build

ifdef IN_CONDA
.PHONY: $(ENV)/installed $(ENV)/lab
$(ENV)/test: pyproject.toml
	$(INSTALL) --editable '.[test]'
	touch $@
endif

.venv/test: .venv/installed requirements-test.txt
	$(INSTALL) --no-deps --requirement requirements-test.txt
	touch $@

.venv/lab: .venv/installed
	$(INSTALL) --constraint requirements-test.txt --editable '.[lab]'
	touch $@

# Pip uses one core and one connection, so three of them share the pinned packages.
.venv/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "lifetest needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	echo --editable=. | cat - requirements.txt | tr '\n' '\0' | xargs -0 -n 45 -P 3 $(INSTALL) --no-deps
	touch $@
