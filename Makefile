ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif
INSTALLED := .venv/installed
# Far quicker than pip's own compiling, which uses one core and includes the packages' tests.
COMPILE := $(BIN)/python -m compileall -qq -j0 -x '[/\\]tests[/\\]' analysis .venv || true

.PHONY: book test lint serve lab pdf bench pins clean

book: $(INSTALLED)
	$(BIN)/lifetest book

# Some tests read the built book.
test: book
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist worksteal

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

serve: book
	$(BIN)/python -m http.server --bind 127.0.0.1 --directory _build/html 8000

# The setting in .jupyter opens the book's .py files as notebooks. Jupyter makes a token, and puts it in the address.
lab: .venv/lab
	JUPYTER_CONFIG_PATH=.jupyter $(BIN)/python -m jupyterlab --ip=127.0.0.1 --allow-root --LabApp.default_url=/lab/tree/book

pdf: $(INSTALLED)
	$(BIN)/lifetest book --pdf

bench: $(INSTALLED)
	$(BIN)/pip install --quiet --constraint requirements.txt --editable '.[bench]'
	$(BIN)/python tests/benchmarks/run.py $(SAVE)

# Needs uv. Without a header, the file records no index address.
pins:
	uv pip compile pyproject.toml --extra test --extra cluster --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.txt

clean:
	rm -rf _build

.venv/lab: $(INSTALLED)
	$(BIN)/pip install --quiet --no-compile --constraint requirements.txt --editable '.[lab]'
	$(COMPILE)
	touch $@

$(INSTALLED): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "lifetest needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile --no-deps --requirement requirements.txt --editable .
	$(COMPILE)
	touch $@
