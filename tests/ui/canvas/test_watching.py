"""Marks on the slider, presenting, two runs side by side, and why a value is what it is."""

import networkx as nx
import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from guiapp.ui.picture.legend.painting import members_at
from tests.ui.user import LEFT, PLAIN, press, wait_until


def test_the_slider_marks_splits_and_the_peak_can_become_the_answer(karate):
    karate.run("divisive", clusters=2)
    playback, slider = karate.bench.playback, karate.window.player.slider
    karate.canvas.setFocus()
    karate.keys("Home", ".")
    graph = nx.karate_club_graph()
    removed = [
        tuple(map(int, pair))
        for step in karate.result.to_dict()["steps"][: playback.place + 1]
        for pair in step["removed"]
    ]
    assert not nx.is_connected(nx.restricted_view(graph, [], removed))
    assert nx.is_connected(nx.restricted_view(graph, [], removed[:-2]))
    assert len(set(karate.scene.nodes.colours.tolist())) == 2
    QTest.mouseClick(slider, LEFT, PLAIN, QPoint(round(slider.x_of(playback.peak)), 5))
    karate.settle()
    press(karate.window.player, "Use as answer")
    karate.settle()
    assert karate.result.summary["clusters"] == 5
    assert karate.result.summary["modularity"] == pytest.approx(0.4013, abs=1e-4)


def test_a_longer_caption_stays_longer(karate):
    karate.run("hcrc")
    playback, waits = karate.bench.playback, {}
    for place, step in enumerate(karate.result.steps):
        playback.seek(place)
        waits[len(step.caption.split())] = playback._timer.interval()
    assert len(waits) > 1 and all(wait >= 60_000 * words / 250 for words, wait in waits.items())


def test_presenting_is_driven_by_arrows_and_left_by_escape(karate):
    karate.run("divisive")
    window, small = karate.window, karate.window.player.caption.font().pixelSize()
    karate.keys("F11", "Right", "Right", "Left")
    assert window.isFullScreen() and not window.analyse.isVisible() and not window.menuBar().isVisible()
    assert karate.bench.playback.place == 1 and window.player.caption.font().pixelSize() > 1.5 * small
    assert karate.canvas.camera.viewport.text_scale > 1.5
    karate.keys("Esc")
    assert not window.isFullScreen() and window.analyse.isVisible() and not window.docks.bottom.isVisible()
    assert window.player.caption.font().pixelSize() == small


def test_compare_shares_positions_zoom_selection_and_colours(karate):
    karate.run("louvain")
    karate.run("divisive")
    karate.command("Compare runs")
    left, right = karate.window.side_by_side.views
    assert [view.scene.column_table.result.method for view in (left, right)] == ["louvain", "divisive"]
    assert left.isVisible() and (left.scene.positions == right.scene.positions).all()
    assert (left.scene.nodes.colours == right.scene.nodes.colours).mean() > 0.8
    assert (right.scene.nodes.colours == karate.scene.nodes.colours).all()  # as the Result panel lists them
    left.camera.zoom(1.2)
    karate.settle()
    wait_until(lambda: left.renderer.settled and right.renderer.settled)
    assert left.renderer.picture.viewport == right.renderer.picture.viewport
    QTest.mouseClick(right, LEFT, PLAIN, QPoint(*right.view.at(np.array([2]))[0].round().astype(int).tolist()))
    assert left.selection.nodes.tolist() == [2] and karate.selected() == ["2"]


def test_a_legend_entry_selects_its_cluster(karate):
    karate.run("louvain")
    viewport = karate.canvas.camera.viewport
    spots = ((x, y) for y in range(int(viewport.height), 0, -4) for x in range(10, 200, 8))
    karate.click(next(spot for spot in spots if members_at(karate.scene, viewport, *spot)))
    clusters = karate.result.partition.membership
    chosen = karate.document.selection.nodes
    assert sorted(chosen) == np.flatnonzero(clusters == clusters[chosen[0]]).tolist()


@pytest.mark.parametrize("method", ["rush", "bridging", "closeness"])
def test_pointing_at_a_node_explains_its_value(committees, method):
    committees.run(method)
    before = committees.canvas.grab().toImage()
    committees.hover("6")
    wait_until(lambda: committees.canvas.explainer.explanation)
    why = committees.canvas.explainer.explanation
    assert why.lines and committees.canvas.grab().toImage() != before
    if method == "closeness":
        assert why.distances.tolist() == [3, 3, 2, 1, 2, 0, 1, 2, 2]
    committees.hover((5, 5))
    assert committees.canvas.explainer.explanation is None


def test_a_change_of_colours_is_eased(karate):
    karate.run("degree")
    before, tween = karate.scene.nodes.colours, karate.canvas.tween
    tween.setDuration(60_000)
    karate.run("closeness", wait=False)
    wait_until(lambda: karate.bench.jobs.idle and karate.result.method == "closeness" and tween.running)
    tween.setCurrentTime(15_000)
    between = karate.scene.nodes.colours
    tween.setCurrentTime(60_000)
    assert (between != before).any() and (between != karate.scene.nodes.colours).any()


def test_a_quick_run_of_changes_leaves_the_old_colours_behind(karate):
    karate.run("divisive", clusters=2)
    karate.canvas.tween.setDuration(60_000)
    old = karate.scene.nodes.colours
    karate.keys("Home", *["Right"] * 9, wait=False)
    wanted = karate.bench.scene_controller.scene.nodes.colours
    assert (wanted != old).any()
    assert np.abs((karate.scene.nodes.colours >> 16 & 255).astype(int) - (wanted >> 16 & 255)).max() <= 2
    karate.canvas.tween.stop()
