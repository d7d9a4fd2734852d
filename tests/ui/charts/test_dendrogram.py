import networkx as nx

from guiapp.ui.charts.dendrogram import DendrogramChart


def test_names_that_do_not_fit_side_by_side_stand_upright_and_whole(user):
    names = ["Badger", "Heron", "Otter", "Marten", "Weasel", "Beaver", "Squirrel", "Moorhen"]
    user.window.resize(1280, 1200)
    user.load(nx.path_graph(names))
    user.run("divisive")
    axis = user.window.findChild(DendrogramChart).getAxis("bottom")
    assert sorted(text for _, text in axis.upright) == sorted(names) and axis.height() > 40
    user.load(nx.path_graph(4))
    user.run("divisive")
    assert not axis.upright and axis.height() < 30
