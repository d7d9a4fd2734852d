from pathlib import Path

import pytest

from guiapp import formats
from guiapp.model import Progress


@pytest.fixture(scope="session")
def data():
    return Path(__file__).parent / "data"


@pytest.fixture
def save(tmp_path):
    def write(content, name="network.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def load(save):
    """load(text or bytes, name, **choices) is the network in such a file."""
    return lambda content, name="network.csv", **choices: formats.read(save(content, name), Progress(), **choices)
