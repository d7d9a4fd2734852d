"""Opening and joining tables in the window."""

import numpy as np
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from guiapp.model import CoordinateFrame
from tests.ui.user import LEFT, choose, press, wait_until


def roles(dialog):
    return [box.currentText() for box in dialog.table.boxes if box.isVisible()]


def counted(dialog, words):
    wait_until(lambda: words in dialog.counts.text())


def open_file(user, path, content, *answers):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    user.will(path, *answers)
    user.keys("Ctrl+O")


def test_a_table_that_settles_everything_opens_at_once(user, tmp_path):
    open_file(user, tmp_path / "a.csv", "Source,Target,Weight\na,b,2\nb,c,1\n")
    assert user.network.describe() == "3 nodes · 2 edges · undirected · weighted"


def test_a_click_changes_a_role_and_the_picture_follows(user, tmp_path):
    def adjust(dialog):
        assert roles(dialog) == ["source", "target", "attribute", "weight"]
        counted(dialog, "3 nodes · 3 edges")
        tint = dialog.table.item(0, 0).background().color()
        choose(dialog.table.boxes[2], "target")
        counted(dialog, "5 nodes · 3 edges")
        assert dialog.table.item(0, 2).background().color() == tint
        assert roles(dialog) == ["source", "attribute", "target", "weight"]
        assert len(dialog.sketch.drawing.points) == 5
        choose(dialog.table.boxes[2], "source")
        wait_until(lambda: roles(dialog) == ["target", "attribute", "source", "weight"])
        choose(dialog.table.boxes[3], "attribute")
        press(dialog, "Open")

    open_file(user, tmp_path / "a.csv", "who,whom,place,hours\nAda,Ben,inn,2\nBen,Cy,inn,5\nCy,Ada,mill,1\n", adjust)
    assert user.edges() == {"inn-Ada", "inn-Ben", "mill-Cy"} and not user.network.weighted


def test_titles_in_a_comment_count_as_the_header(user, tmp_path):
    def check(dialog):
        assert dialog.titles[:2] == ["node1", "node2"] and dialog.boxes["header"].currentText() == "the comment line"
        press(dialog, "Open")

    open_file(user, tmp_path / "a.tsv", "#node1\tnode2\tscore\na\tb\t0.5\nb\tc\t0.7\n", check)
    assert user.edges() == {"a-b", "b-c"}


def test_close_code_pages_show_their_names(user, tmp_path):
    def adjust(dialog):
        (czech,) = [button for button in dialog.spellings if "Kuča" in button.text()]
        QTest.mouseClick(czech, LEFT, pos=QPoint(8, czech.height() // 2))
        wait_until(lambda: dialog.boxes["encoding"].currentText() == "cp1250")
        press(dialog, "Open")

    open_file(user, tmp_path / "a.csv", "source,target\nKuča,Ben\n".encode("cp1250"), adjust)
    assert user.network.labels == ("Kuča", "Ben")


def test_a_doubt_gets_a_banner_of_its_own(user, tmp_path):
    open_file(user, tmp_path / "a.csv", "source,target\n1.23457E+18,811\n811,812\n")
    (doubt,) = [banner.message for banner in user.window.banners.shown if "rounded" in banner.message.text]
    assert doubt.text.startswith("Warning") and "Read again…" in doubt.offers and "direction" not in doubt.text


def test_joining_says_how_many_rows_match_and_places_the_nodes(user, tmp_path):
    open_file(user, tmp_path / "a.csv", "source,target\nAMS,BER\nBER,CPH\n")
    (tmp_path / "places.dat").write_text("Schiphol,AMS,52,4\nBrandenburg,BER,53,13\nOrly,ORY,48,2\n")

    def adjust(dialog):
        counted(dialog, "2 of 3 rows match a node. 1 node has no row.")
        assert roles(dialog) == ["label", "key", "attribute", "attribute"]
        choose(dialog.table.boxes[2], "latitude")
        counted(dialog, "Now choose the column for longitude.")
        choose(dialog.table.boxes[3], "longitude")
        wait_until(lambda: dialog.in_force.get("coordinates") == "degrees")
        choose(dialog.boxes["unmatched"], "skip them")
        press(dialog, "Join")

    user.will(tmp_path / "places.dat", adjust)
    user.command("join a node table")
    network = user.network
    assert network.labels == ("Schiphol", "Brandenburg", "CPH") and network.frame is CoordinateFrame.GEOGRAPHIC
    assert np.allclose(user.document.snapshot().positions[:2], [[4, 52], [13, 53]])
    amsterdam, berlin = user.at("AMS"), user.at("BER")
    assert berlin.x() > amsterdam.x() and berlin.y() < amsterdam.y()
    assert "no coordinates for 1 node: CPH" in user.banners
    user.keys("Ctrl+Z")
    assert user.network.labels == ("AMS", "BER", "CPH")
