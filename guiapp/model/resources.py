"""What was installed: its version, and where its icons and sample networks are."""

from __future__ import annotations

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


def resource(relative: str) -> Path:
    """A wheel holds ``resources`` inside the package; a checkout has it at the top."""
    packaged = _PACKAGE / "resources" / relative
    return packaged if packaged.exists() else _PACKAGE.parent / "resources" / relative


def version() -> str:
    from importlib import metadata

    try:
        return metadata.version("rushmap")
    except metadata.PackageNotFoundError:
        return "(a checkout, not installed)"
