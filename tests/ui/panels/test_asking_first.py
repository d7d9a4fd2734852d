"""A method that needs something to work on asks for it, and does not fail."""

from tests.ui.user import press


def test_what_if_asks_which_edges_to_remove(committees):
    committees.run("what-if")
    assert committees.banners.startswith("Remove edges: click edges")
    committees.click("1-2")
    press(committees.window, "Done")
    committees.settle()
    assert (committees.result.method, committees.result.parameters["edges"]) == ("what-if", [["1", "2"]])


def test_what_if_starts_from_the_selection(committees):
    committees.click("4")
    committees.run("what-if")
    assert (committees.result.method, committees.result.parameters["nodes"]) == ("what-if", ["4"])
    assert not committees.banners
