"""Runs the suites and, with --write, replaces their tables in the docs."""

from __future__ import annotations

import argparse
import re
import sys
from importlib import import_module
from pathlib import Path

from benchmarks.harness import DataMissing

SUITES = ("centrality", "clustering", "vulnerability", "centre", "hiding", "formats", "layout", "window")
PAGE = Path(__file__).parents[1] / "docs" / "performance.md"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(SUITES)}; all by default")
    parser.add_argument("--write", action="store_true", help="put the tables into docs/performance.md")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(SUITES):
        parser.error(f"no suite {unknown.pop()!r}")
    for suite in arguments.suites or SUITES:
        tables = []
        try:
            for table in import_module(f"benchmarks.{suite}").tables():
                tables.append(table.markdown())
                print(tables[-1], flush=True)
        except DataMissing as reason:
            print(f"Skipped {suite}: {reason}", file=sys.stderr)
            continue
        if arguments.write:
            _replace_section(suite, "\n".join(tables))


def _replace_section(suite: str, tables: str) -> None:
    opening, closing = f"<!-- {suite} -->\n", f"<!-- /{suite} -->"
    before, after = re.split(f"{opening}.*{closing}", PAGE.read_text(encoding="utf-8"), flags=re.DOTALL)
    PAGE.write_text(before + opening + tables + closing + after, encoding="utf-8")


if __name__ == "__main__":
    main()
