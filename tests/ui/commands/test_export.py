import json

import networkx as nx
import numpy as np
from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import guiapp
from guiapp.model import CoordinateFrame, style
from tests.ui.picture.scenes import placed
from tests.ui.picture.test_figures import texts
from tests.ui.user import choose, fill, press, wait_until


def test_the_preview_follows_the_choices_and_the_file_follows_the_preview(karate, tmp_path):
    karate.run("rush")

    def adjust(dialog):
        wait_until(lambda: dialog.page)
        before = dialog.preview.pixmap().toImage()
        choose(dialog.format, "SVG")
        fill(dialog.title, "The club")
        dialog.entries.item(0).setText("Traffic")
        dialog.entries.setCurrentRow(1)
        QTest.keyClick(dialog.entries, Qt.Key.Key_Space)
        wait_until(lambda: dialog.page.scene.lettering.wording.get("rush · size") == "")
        assert dialog.preview.pixmap().toImage() != before and "34 nodes named" in dialog.outcome.text()
        press(dialog, "Export…")

    karate.will(adjust, tmp_path / "club.svg")
    karate.keys("Ctrl+E")
    found = set(texts((tmp_path / "club.svg").read_bytes()))
    assert {"The club", "Traffic", "rush · edges"} <= found and not {"rush · nodes", "rush · size"} & found


def test_width_and_resolution_give_the_pixels_and_too_many_are_refused(karate, tmp_path):
    def adjust(dialog):
        fill(dialog.millimetres, "2000")
        press(dialog, "Export…")
        assert "16,000 pixels" in dialog.problem.text()
        fill(dialog.millimetres, "127")
        fill(dialog.dpi, "100")
        press(dialog, "Export…")

    karate.will(adjust, tmp_path / "club.png")
    karate.keys("Ctrl+E")
    assert Image.open(tmp_path / "club.png").width == 500


def test_the_copied_picture_is_the_screen(karate):
    karate.run("rush")
    karate.canvas.pointer = None
    karate.keys("Ctrl+Shift+C")
    screen, copy = karate.canvas.grab().toImage(), QApplication.clipboard().image()
    assert copy.width() == 2 * screen.width()
    for point in map(karate.at, karate.network.ids):
        assert copy.pixelColor(2 * point.x(), 2 * point.y() - 14) == screen.pixelColor(point.x(), point.y() - 7)


def test_colours_sizes_and_positions_go_out_as_shown(karate, tmp_path):
    karate.run("rush")
    karate.will(tmp_path / "club.gexf")
    karate.keys("Ctrl+Shift+E")
    back = guiapp.read(tmp_path / "club.gexf")
    assert [int(text[1:], 16) for text in back.node_style[style.COLOUR]] == karate.scene.nodes.colours.tolist()
    assert back.node_style[style.SIZE].argmax() == karate.result.nodes["rush"].argmax()
    assert np.allclose(back.frame.to_drawing(back.positions), karate.scene.positions, atol=0.01)


def test_yed_gets_the_positions_of_a_drawing_without_colours(user, tmp_path):
    user.load(placed(nx.path_graph(2), [(0, 0), (90, 40)], CoordinateFrame.Y_DOWN))
    user.will(tmp_path / "plain.graphml")
    user.keys("Ctrl+Shift+E")
    assert (tmp_path / "plain.graphml").read_text().count("<y:Geometry x=") == 2


def test_a_gis_gets_the_map_even_after_a_layout(user, tmp_path):
    user.load(placed(nx.path_graph(2), [(2.35, 48.85), (4.9, 52.37)], CoordinateFrame.GEOGRAPHIC))
    user.keys("Ctrl+L")
    user.will(tmp_path / "route.geojson")
    user.keys("Ctrl+Shift+E")
    shapes = [feature["geometry"] for feature in json.loads((tmp_path / "route.geojson").read_text())["features"]]
    assert {"type": "LineString", "coordinates": [[2.35, 48.85], [4.9, 52.37]]} in shapes
