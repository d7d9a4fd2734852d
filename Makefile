PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/python -m pytest -n auto --maxprocesses 4

.PHONY: run test fuzz lint bench

run: $(VENV)/.has-app
	@$(BIN)/python -m guiapp.ui.startup.system --install || true
	$(BIN)/rushmap $(if $(FILE),"$(FILE)")

test: $(VENV)/.has-test
	@$(BIN)/python -m guiapp.ui.startup.system --install --for-tests
	$(PYTEST) --dist loadfile -m "not fuzz"

fuzz: $(VENV)/.has-test
	@$(BIN)/python -m guiapp.ui.startup.system --install --for-tests
	$(PYTEST) --dist worksteal -m fuzz

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.has-bench
	$(BIN)/python -m benchmarks --write $(SUITES)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	@touch $@

# Most of what these install is never imported, so it is compiled to bytecode only on first use.
$(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile -e ".[$*]"
	@touch $@
