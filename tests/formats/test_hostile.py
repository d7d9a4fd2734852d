"""Damaged and oversized files are refused, and reading can be stopped."""

import gzip
import io
import random
import tracemalloc
import zipfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import guiapp
from guiapp import RushmapError, formats
from guiapp.formats.core import limits
from guiapp.model import Cancelled, Progress

DATA = Path(__file__).parent / "data"
FILES = sorted(path for path in [*DATA.glob("*/*"), *DATA.glob("*.rushmap")] if path.name != "index.json")
DEBRIS = [b"", b"0", b"-1", b"1e999", b"nan", b"9" * 5000, b"\xb2", "²".encode(), b"null", b"[]", b"{}", b"true", b'""']
DEBRIS += [bytes([letter]) for letter in b"\"'[]{}<>&,;:=*#%\\ \t\n\0\xff"]


def garbled(content, rng):
    if rng.random() < 0.2:
        return content[: rng.randrange(len(content) + 1)]
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(content) + 1), rng.randrange(len(content) + 1)
        patch = rng.choice([rng.choice(DEBRIS), rng.choice(DEBRIS), content[other : other + rng.randrange(30)]])
        content = content[:at] + patch + content[at + rng.choice([0, 1, 1, 3, 12]) :]
    return content


def repacked(content, change):
    """A sound archive with changed members, so that its checksums do not hide the damage."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return packed.getvalue()


def damaged(content, rng):
    if content.startswith(b"PK") and rng.random() < 0.7:
        victim = rng.choice(zipfile.ZipFile(io.BytesIO(content)).namelist())
        return repacked(content, lambda name, member: garbled(member, rng) if name == victim else member)
    return garbled(gzip.compress(content, mtime=0) if rng.random() < 0.05 else content, rng)


@pytest.mark.fuzz
@pytest.mark.parametrize("original", FILES, ids=lambda path: path.name)
def test_a_garbled_file_reads_or_is_refused_in_one_line(save, original):
    rng = random.Random(original.name)
    for _ in range(40):
        path = save(damaged(original.read_bytes(), rng), original.name)
        with suppress(RushmapError):
            formats.preview(path)
        try:
            network = guiapp.read(path)
        except RushmapError as error:
            assert str(error).startswith(original.name) and "\n" not in str(error)
        else:
            assert len(set(network.ids)) == len(network.labels) == len(network.graph.degrees) == network.node_count


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.net", "*Vertices 1000000000\n", "nodes"),
        ("a.graph", "1000000000 1\n2\n1\n", "nodes"),
        ("a.graph", "2 1 10 1000000000\n2\n1\n", "attributes"),
        ("a.dl", "dl n=1000000000\ndata:\n", "nodes"),
        ("a.dl", "dl n=4000000\ndata:\n0 1", "cut short"),
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n1000000000 1000000000 1\n1 2\n", "nodes"),
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1000000000\n1 2\n", "edges"),
        ("a.s6", ":~~~~~~~~\n", "nodes"),
        ("a.graphml", '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>', "entit"),
        ("a.gexf", '<!DOCTYPE g [<!ENTITY a SYSTEM "other.txt">]><gexf>&a;</gexf>', "entit"),
        ("a.graphml", "<graphml>" + "<graph><node id='a'>" * 5000, "nesting"),
        ("a.gml", "graph [ " + "a [ " * 5000, "nesting"),
        ("a.dot", "graph " + "{" * 5000, "nesting"),
        ("a.json", '{"nodes": ' + "[" * 100_000, "nesting"),
        ("a.dot", "graph {{ {{{0}}} -- {{{0}}} }}".format(" ".join(map(str, range(8000)))), "edges"),
    ],
    ids=lambda value: value[:12],
)
def test_limits_are_met_in_little_memory(load, name, text, cause):
    with pytest.raises(RushmapError):  # loads the reader's module
        load(text, name)
    tracemalloc.start()
    try:
        with pytest.raises(RushmapError, match=cause):
            load(text, name)
        assert tracemalloc.get_traced_memory()[1] < 10_000_000
    finally:
        tracemalloc.stop()


def test_unpacked_size_is_limited(load, monkeypatch):
    monkeypatch.setattr(limits, "BYTES", limits.Limit(100_000, "bytes"))
    book = (DATA / "awkward/survey-matrix.xlsx").read_bytes()
    for content in (
        b"a b\n" * 30_000,
        gzip.compress(b"a b\n" * 30_000, mtime=0),
        repacked(book, lambda _, m: m + b" " * 50_000),
    ):
        with pytest.raises(RushmapError, match="limit is 100,000"):
            load(content, "big")


def test_a_workbook_that_declares_entities(load):
    def declare(name, member):
        return b'<!DOCTYPE a [<!ENTITY b "c">]>' + member[member.index(b"<worksheet") :] if "sheet1" in name else member

    with pytest.raises(RushmapError, match="entities"):
        load(repacked((DATA / "awkward/survey-matrix.xlsx").read_bytes(), declare), "a.xlsx")


@pytest.mark.parametrize("extension", [extensions[0] for extensions in formats.WRITABLE.values()])
def test_progress_and_cancel(tmp_path, extension):
    path, seen = tmp_path / f"a{extension}", []
    network = replace(guiapp.Network.from_networkx(nx.path_graph(300)), positions=np.arange(600.0).reshape(-1, 2))
    formats.write(network, path)
    formats.read(path, Progress(on_update=lambda done, _: seen.append(done)))
    assert len(seen) > 1 and seen[-1] == 1
    for job in (
        lambda progress: formats.read(path, progress),
        lambda progress: formats.write(network, path, None, progress),
    ):
        progress = Progress()
        progress.on_update = lambda *_, stop=progress.stop: stop.set()
        with pytest.raises(Cancelled):
            job(progress)
    assert list(tmp_path.iterdir()) == [path] and guiapp.read(path).edge_count == 299
