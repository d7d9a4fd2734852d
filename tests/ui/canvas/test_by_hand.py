"""Naming, lining up, styling and annotating a drawing."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import guiapp
from guiapp.ui.canvas.gestures import Tool
from tests.ui.user import press

ALT, CTRL = Qt.KeyboardModifier.AltModifier, Qt.KeyboardModifier.ControlModifier


def typing(user, text):
    """Through the window, as a keyboard does, so that shortcuts get their chance."""
    for letter in text:
        key = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}.get(letter, letter)
        QTest.keyClick(user.window.windowHandle(), key)
    user.settle()


@pytest.fixture
def three(artist):
    for point in (150, 150), (300, 190), (520, 260):
        artist.click(point)
    return artist


def test_typing_names_the_new_node_and_tab_goes_on(three):
    typing(three, "eve\tdan\thal\n")
    assert three.network.labels == ("dan", "hal", "eve")
    assert three.canvas.tool is Tool.DRAW
    three.click((400, 400))
    assert three.network.node_count == 4


def test_letters_are_shortcuts_again_after_escape(three):
    three.keys("Esc")
    typing(three, "e")
    assert three.canvas.tool is Tool.ERASE and three.network.labels == ("1", "2", "3")


def test_a_new_node_snaps_into_line_unless_alt_is_held(artist):
    artist.click((150, 150))
    artist.click((300, 154))
    artist.click((450, 146), ALT)
    first, second, third = artist.document.positions[:, 1]
    assert first == second != third


def test_a_moved_node_snaps_to_the_grid(three):
    three.keys("Esc", "G", "V")
    three.drag("2", (333, 377))
    assert not (three.document.positions[1] % 40).any()


def test_align_and_distribute(three):
    three.keys("Esc", "Ctrl+A")
    before = three.document.positions
    three.command("Align in a row")
    three.command("Distribute across")
    after = three.document.positions
    assert after[:, 1] == pytest.approx([before[:, 1].mean()] * 3)
    assert after[:, 0] == pytest.approx(np.linspace(before[0, 0], before[2, 0], 3))
    three.keys("Ctrl+Z", "Ctrl+Z")
    assert (three.document.positions == before).all()


def test_a_layout_leaves_a_pinned_node_alone(committees):
    committees.drag("9", (60, 60))
    committees.keys("P")
    assert committees.network.node_style["pinned"].sum() == 1
    before = committees.document.positions
    committees.command("Circular")
    moved = (committees.document.positions != before).any(axis=1)
    assert moved.tolist() == [name != "9" for name in committees.network.ids]


def test_styles_and_notes_are_drawn_undone_saved_and_exported(committees, start, tmp_path):
    node = committees.network.index["4"]
    committees.click("4")
    radius = committees.canvas.view.radii(np.array([node]))[0]
    for words in ("Colour green", "Larger", "Larger", "Square"):
        committees.command(words)
    committees.hover((120, 60))
    committees.command("Add a note")
    committees.type("The chair")
    assert committees.scene.nodes.colours[node] & 0xFFFFFF == 0x3FA45B
    assert committees.canvas.view.radii(np.array([node]))[0] != radius
    committees.will(tmp_path / "styled.rushmap")
    committees.keys("Ctrl+S")
    guiapp.write(guiapp.read(tmp_path / "styled.rushmap"), tmp_path / "styled.svg")
    assert all(part in (tmp_path / "styled.svg").read_text() for part in ("The chair", "#3fa45b"))
    committees.keys(*["Ctrl+Z"] * 5)
    assert not committees.network.annotations and not committees.network.node_style
    other = start()
    other.open(tmp_path / "styled.rushmap")
    assert other.network.node_style["shape"][node] == "square" and other.network.annotations[0].text == "The chair"


def test_larger_starts_from_the_size_that_the_heatmap_gave(committees):
    committees.run("rush")
    leader = np.array([committees.result.nodes["rush"].argmax()])
    committees.click(committees.network.ids[leader[0]])
    radius = committees.canvas.view.radii(leader)[0]
    committees.command("Larger")
    assert committees.canvas.view.radii(leader)[0] == pytest.approx(1.3 * radius)


def test_tidying_moves_only_the_selection_and_keeps_it_in_view(artist):
    for start, end in (((300, 400), (300, 100)), ((300, 100), (60, 100)), ((300, 100), (540, 100))):
        artist.drag(start, end)
    artist.drag((60, 100), (540, 100))
    artist.keys("Esc", "V")
    artist.drag((30, 60), (600, 140))
    before = artist.document.positions
    artist.command("Tidy the selection")
    moved, view = (artist.document.positions != before).any(axis=1), artist.canvas.view
    assert moved.tolist() == [False, True, True, True] and view.viewport.contains(view.at(np.arange(4))).all()


def test_a_note_is_moved_edited_and_erased(three):
    three.keys("Esc")
    three.hover((300, 400))
    three.keys("Shift+T")
    three.type("First")
    before = three.network.annotations[0]
    three.drag((300, 400), (360, 380))
    assert (three.network.annotations[0].x - before.x, three.network.node_count) == (60, 3)
    three.double_click((360, 380))
    three.type("Second")
    assert [note.text for note in three.network.annotations] == ["Second"]
    three.keys("E")
    three.click((360, 380))
    assert not three.network.annotations


def test_setting_a_weight_offers_to_use_weights(committees):
    committees.run("closeness")
    committees.double_click("3-4")
    committees.type("5")
    press(committees.window.banners.shown[-1], "Use as lengths")
    committees.settle()
    assert committees.result.parameters["weights"] == "length"


@pytest.mark.parametrize(
    ("phase", "modifier", "zooms"),
    [
        (Qt.ScrollPhase.NoScrollPhase, Qt.KeyboardModifier.NoModifier, True),
        (Qt.ScrollPhase.ScrollUpdate, Qt.KeyboardModifier.NoModifier, False),
        (Qt.ScrollPhase.ScrollUpdate, CTRL, True),
    ],
)
def test_a_wheel_zooms_and_two_fingers_pan(committees, phase, modifier, zooms):
    before, at = committees.canvas.camera.viewport, QPointF(200, 200)
    event = QWheelEvent(at, at, QPoint(0, 30), QPoint(0, 120), Qt.MouseButton.NoButton, modifier, phase, False)
    QApplication.sendEvent(committees.canvas, event)
    after = committees.canvas.camera.viewport
    assert after.zoom > before.zoom if zooms else after == before.panned(0, 30)
