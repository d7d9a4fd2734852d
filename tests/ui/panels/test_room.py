"""At 1280 × 720, nothing that a method shows is clipped or scrolls sideways, and nothing is in a script's words."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractScrollArea, QComboBox, QLabel, QLineEdit, QPushButton, QTabBar, QWidget

from guiapp import methods
from guiapp.model import Result, Step
from guiapp.ui.charts.chart import Chart
from guiapp.ui.widgets.list_view import ListView
from tests.ui.panels.gestures import click_tab, run_as_rush, tab_texts
from tests.ui.user import choose, pause, press

NEEDED = {"paths": {"source": "0", "target": "9"}, "distances": {"source": "0"}, "what-if": {"nodes": ["2"]}}
FOR_SCRIPTS = re.compile(r"\b(gsa|n4n|top-degree|true|false|[a-z]+_[a-z_]+)\b", re.IGNORECASE)


def is_clipped(widget):
    match widget:
        case Chart():
            return widget.parent().height() > 0 and any(
                "…" in widget.getAxis(side).shown_title for side in ("left", "bottom")
            )
        case QAbstractScrollArea():
            return widget.horizontalScrollBar().maximum() > 0
        case QComboBox():
            return widget.shown_text() != widget.currentText()
        case QLineEdit():
            return widget.fontMetrics().horizontalAdvance(widget.placeholderText()) > widget.width() - 16
        case QLabel() if widget.wordWrap():
            return widget.heightForWidth(widget.width()) > widget.height()
        case QLabel() | QPushButton() | QTabBar():
            return widget.sizeHint().width() > widget.width()
    return False


def words_of(widget):
    match widget:
        case QComboBox():
            return [widget.itemText(line) for line in range(widget.count())]
        case ListView():
            return [cells.title for cells in widget.rows.every] + [text for row in widget.texts() for text in row]
        case QLabel() | QPushButton():
            return [widget.text()]
    return []


def faults(window):
    pause()
    panels = (window.analyse, window.result, window.player, window.stack)
    seen = [widget for panel in panels for widget in panel.findChildren(QWidget) if widget.isVisible()]
    found = [f"clipped: {each.accessibleName()} {words_of(each)[:3]}" for each in seen if is_clipped(each)]
    return found + [text for each in seen for text in words_of(each) if FOR_SCRIPTS.search(text)]


def test_every_method_fits_and_speaks_plainly(karate):
    window, found = karate.window, set()
    window.resize(1280, 696)  # less the title bar
    for name in methods.NAMES:
        karate.run(name, **NEEDED.get(name, {}))
        assert karate.result.method == name
        if any(button.isVisible() for button in window.analyse.form.findChildren(QPushButton)):
            press(window.analyse, "More options")
        for text in tab_texts(window.result.pages.tabs):
            click_tab(karate, window.result.pages.tabs, text)
            found |= {(name, fault) for fault in faults(window)}
        choose(window.result.gallery.chooser, window.result.gallery.chooser.currentText())  # unfolds it
        found |= {(name, fault) for fault in faults(window)}
        assert window.stack.width() > window.width() / 2
    assert not found, "\n".join(map(str, sorted(found)))


def test_an_open_chart_leaves_five_clusters_in_sight(karate):
    karate.window.resize(1280, 696)
    karate.run("divisive", clusters=8)
    panel = karate.window.result
    assert panel.gallery.dendrogram.height() > 100
    assert panel.pages.clusters.list.rowAt(panel.pages.clusters.list.viewport().height() - 1) >= 4


def test_another_theme_moves_nothing(karate):
    parts = (karate.bar, karate.canvas, karate.window.result)
    before = [part.geometry() for part in parts]
    for choice in ("Dark", "Light"):
        karate.command(f"{choice} theme")
        assert karate.window.look.choice == choice
        assert [part.geometry() for part in parts] == before


def test_a_long_caption_is_shown_whole_and_the_canvas_does_not_jump_back(committees, monkeypatch):
    def wordy(network, progress):
        for caption in ("Short.", "Many words go here. " * 20, "Short again."):
            progress.step(Step(caption))
        return Result("Done.")

    run_as_rush(committees, monkeypatch, wordy)
    caption, heights = committees.window.player.caption, []
    for key in ("Home", "Right", "Right"):
        committees.keys(key)
        heights.append(caption.height())
        flags, room = Qt.TextFlag.TextWordWrap, caption.rect()
        assert caption.fontMetrics().boundingRect(room, flags, caption.text()).height() <= room.height()
    assert heights[0] < heights[1] == heights[2]
