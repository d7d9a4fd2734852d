import networkx as nx

from guiapp.ui.picture.appearance import Part
from tests.ui.panels.gestures import on_column
from tests.ui.user import SHIFT, press


def test_buttons_say_what_they_do(karate):
    width = karate.window.result.width()
    karate.run("divisive", clusters=30)
    assert karate.window.result.width() == width
    karate.run("divisive", clusters=2)
    registry = karate.window.commands.registry
    cut = len(karate.scene.marks.ghosts)
    assert [registry[name].iconText() for name in ("keep-clusters", "apply")] == [
        "Keep 2 clusters",
        f"Remove {cut} edges",
    ]
    press(karate.window.result, f"Remove {cut} edges")
    karate.settle()
    assert karate.network.edge_count == 78 - cut
    karate.run("best-links", budget=2)
    assert registry["apply"].iconText() == "Add 2 links"
    karate.run("rush")
    assert not registry["apply"].isEnabled()


def test_leaving_a_what_if_returns_to_the_answer_step_and_colours(karate):
    karate.run("divisive", clusters=2)
    run = karate.bench.analysis.shown
    on_column(karate, "club", "Colour by this")
    karate.canvas.setFocus()
    karate.keys("Home", "Right")
    karate.click("0")
    karate.keys("W")
    karate.click("16")
    karate.click("26", SHIFT)
    karate.keys("Shift+W", "Esc")
    assert karate.bench.analysis.shown is run
    assert karate.window.analyse.method.name == "divisive"
    assert (karate.bench.playback.step, karate.scene.appearance.of(Part.NODES).colour) == (1, "club")
    assert karate.selected() == ["0"]


def test_two_opposite_arcs_count_as_one_link(user):
    graph = nx.path_graph(5).to_directed()
    graph.add_edge(0, 2)
    user.load(graph)
    apply = user.window.commands.registry["apply"]
    user.run("what-if", edges=[["1", "2"]], links=[["0", "4"]], two_way=True)
    assert apply.text() == "Remove 1 two-way edge, add 1 two-way link"
    user.run("what-if", edges=[["1", "2"], ["0", "2"]], two_way=True)
    assert apply.text() == "Remove 2 edges (3 arcs)"
    user.run("what-if", edges=[["1", "2"]])
    assert apply.text() == "Remove 1 edge"


def test_the_largest_detour_is_marked_but_what_if_tries_the_answer(user):
    graph = nx.cycle_graph(8)
    graph.add_edge(0, 8, name="Quay Lane")
    user.load(graph)
    user.run("residual-links", objective="travel")
    assert user.window.result.pages.list.texts()[0] == ["Quay Lane", "16", "0", "0–8"]
    assert user.window.result.headline.text().startswith("Closing Quay Lane (0–8) cuts off 16 trips")
    assert {"-".join(user.network.edge_ids(edge)) for edge in user.scene.marks.edges} == {"0-8", "0-1"}
    user.keys("W")
    assert user.result.parameters["edges"] == [["0", "8"]]
