"""What hide and hide-race promise whatever the strategy."""

import json

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import guiapp
from guiapp.api import run_watched
from guiapp.methods.optimise.hiding.parameters import STRATEGY_LABELS
from guiapp.model import Accuracy, Cancelled, Progress
from tests.graphs import by_edge, by_node, graph_of, random_graphs

STRATEGIES = ["best", "gsa", "exact", "greedy", "random", "top-degree", "top-closeness", "top-neighbour"]
KARATE = nx.relabel_nodes(nx.Graph(nx.karate_club_graph().edges), str)


def hide(graph, effort=0.05, **parameters):
    return guiapp.run("hide", graph, effort=effort, **parameters)


def check_against_networkx(graph, result):
    summary, rest = result.summary, graph.copy()
    node = summary["node"]
    rest.remove_edges_from(summary["removed"])
    assert graph.number_of_edges() - rest.number_of_edges() == len(summary["removed"])
    assert nx.is_connected(rest)
    for state, suffix in ((graph, "_before"), (rest, "")):
        closeness = nx.closeness_centrality(state)
        assert by_node(result, f"closeness{suffix}") == pytest.approx(closeness)
        assert summary[f"closeness{suffix}"] == pytest.approx(closeness[node])
        assert summary[f"rank{suffix}"] == 1 + sum(value > closeness[node] for value in closeness.values())
        assert summary[f"path_length{suffix}"] == pytest.approx(nx.average_shortest_path_length(state))
    assert by_node(result, "rank")[node] == summary["rank"]
    order = by_edge(result, "removed")
    assert [order[tuple(edge)] for edge in summary["removed"]] == list(range(1, len(summary["removed"]) + 1))
    assert [result.network.edge_ids(edge) for edge in result.display.marked_edges] == summary["removed"]


@pytest.mark.parametrize("goal", ["value", "rank"])
@pytest.mark.parametrize("strategy", STRATEGIES)
@settings(max_examples=12)
@given(graph=random_graphs(2, 14, connected=True), budget=st.integers(0, 4), data=st.data())
def test_result_is_true_and_within_the_rules(strategy, goal, graph, budget, data):
    protected = data.draw(st.lists(st.sampled_from(list(graph.edges)), max_size=5))
    node = data.draw(st.none() | st.sampled_from(list(graph)))
    result = hide(graph, strategy=strategy, goal=goal, budget=budget, protected=protected, node=node)
    check_against_networkx(graph, result)
    removed, closeness = result.summary["removed"], nx.closeness_centrality(graph)
    assert result.summary["node"] == (node or max(closeness, key=closeness.get))
    assert len(result.steps) == len(removed) <= budget
    assert not {tuple(edge) for edge in removed} & set(protected)
    assert any("removed:" in note for note in result.notes) == (len(removed) < budget)
    leaders = sum(value == max(closeness.values()) for value in closeness.values())
    assert any("tie for the lead" in caveat for caveat in result.caveats) == (node is None and leaders > 1)
    json.dumps(result.to_dict(), allow_nan=False)


def test_steps_carry_the_heatmap_and_the_rank():
    graph = nx.relabel_nodes(nx.grid_2d_graph(12, 14), str)
    result = hide(graph, strategy="greedy", budget=12)
    heat, node = np.full(len(graph), np.nan), result.summary["node"]
    for step in result.steps:
        graph.remove_edge(*result.network.edge_ids(*step.removed))
        closeness = nx.closeness_centrality(graph)
        heat[step.node_scores.at] = step.node_scores.values
        assert heat == pytest.approx(list(closeness.values()))
        assert step.badge == f"rank {1 + sum(value > closeness[node] for value in closeness.values())}"
    assert result.curves[0].step_x.tolist() == list(range(1, 13))


@pytest.mark.parametrize(("goal", "target"), [("rank", 8), ("value", 0.45)])
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_stops_as_soon_as_the_target_is_met(strategy, goal, target):
    result = hide(KARATE, strategy=strategy, goal=goal, target=target)
    check_against_networkx(KARATE, result)
    met = [s.figures["rank"] >= target if goal == "rank" else s.figures["closeness"] <= target for s in result.steps]
    assert not any(met[:-1])
    assert met[-1] != any("was not reached" in note for note in result.notes)
    assert met[-1] or strategy == "random"


def test_out_of_the_top_means_that_so_many_are_ahead():
    result = hide(KARATE, top=5)
    assert result.summary == hide(KARATE, goal="rank", target=6).summary
    assert hide(KARATE, top=1).summary["rank"] > 1
    assert [step.milestone for step in result.steps if step.milestone] == ["loses the lead", "meets the target"]
    rest, rows = KARATE.copy(), result.to_dict()["tables"]["removals"]
    for row in rows:
        rest.remove_edge(row["source"], row["target"])
        closeness = nx.closeness_centrality(rest)
        assert row["rank"] == 1 + sum(value > closeness["0"] for value in closeness.values())
    assert rows[-2]["rank"] <= 5 < rows[-1]["rank"]
    assert result.tables["removals"].steps.tolist() == list(range(len(rows)))


def test_sentences_show_ties_and_count_only_the_connected():
    graph = nx.disjoint_union(nx.cycle_graph(8), nx.path_graph(3))
    result = hide(graph)
    assert "from joint 1st to joint 7th of 8 connected nodes" in result.headline
    assert "largest component" in result.caveats[0] and result.caveats[1].startswith("All 8 connected nodes tie")


def test_best_goes_beyond_the_nodes_own_edges_for_a_target():
    graph = nx.barabasi_albert_graph(120, 3, seed=2)
    asked = {"node": 119, "target": 0.1, "protected": list(graph.edges(119))}
    assert hide(graph, **asked).summary["closeness"] <= 0.1


def test_budget_caps_a_target():
    result = hide(KARATE, goal="rank", target=30, budget=2)
    assert len(result.steps) == 2
    assert result.caveats == ("The target, rank 30, cannot be reached with 2 edges.",)


@pytest.mark.parametrize(
    ("graph", "parameters", "spent", "reason"),
    [
        (nx.path_graph(5), {}, 0, "form a tree"),
        (nx.cycle_graph(6), {"strategy": "greedy"}, 1, "every edge left is needed"),
        (KARATE, {"protected": list(KARATE.edges)}, 0, "protected"),
        (nx.complete_graph(5), {"strategy": "top-neighbour"}, 3, "own edges"),
        (KARATE, {"target": 0.9}, 0, "met already"),
    ],
)
def test_says_why_it_stopped(graph, parameters, spent, reason):
    result = hide(graph, **parameters)
    assert len(result.summary["removed"]) == spent
    assert any(reason in note for note in result.notes)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"target": 20}, "set goal to rank"),
        ({"target": 0.001}, "cannot be reached"),
        ({"goal": "rank", "target": 0.4}, "whole number"),
        ({"goal": "rank", "target": 35}, "last rank is 34"),
        ({"protected": "0-33"}, "no edge from 0 to 33"),
        ({"top": 34}, "only 34 connected nodes"),
        ({"top": 3, "target": 4}, "not both"),
        ({"budget": -1}, "at least 0"),
    ],
)
def test_refusals(parameters, message):
    with pytest.raises(guiapp.RushmapError, match=message):
        hide(KARATE, **parameters)


def test_opposite_arcs_go_together_in_the_largest_component():
    result = hide(graph_of("x-y a-b b-a b-c c-a", directed=True), node="a", budget=1, protected="c-a")
    assert by_edge(result, "removed") == {("a", "b"): 1, ("b", "a"): 1} | dict.fromkeys(map(tuple, ["xy", "bc", "ca"]))


@pytest.mark.parametrize("strategy", ["best", "gsa", "random"])
def test_a_seed_fixes_the_answer(strategy):
    first, second = (hide(KARATE, strategy=strategy, budget=12, seed=7).summary for _ in range(2))
    assert first == second


def stopped(method, parameters, when):
    """The previews and steps of a run that is cancelled once ``when(text, steps)`` holds."""
    previews, steps = [], []
    progress = Progress(on_preview=previews.append, on_step=steps.append)
    progress.on_update = lambda _, text: when(text, steps) and progress.stop.set()
    with pytest.raises(Cancelled):
        run_watched(method, guiapp.Network.from_networkx(KARATE), parameters, progress)
    return previews, steps


def test_stopping_the_annealing_keeps_a_complete_answer():
    previews, _ = stopped("hide", {"budget": 14}, lambda text, _: text == "Annealing")
    assert previews[-1].accuracy is Accuracy.PARTIAL
    assert previews[-1].summary["removed"]
    check_against_networkx(KARATE, previews[-1])


def test_stopping_greedy_keeps_every_step_taken():
    previews, steps = stopped("hide", {"budget": 14, "strategy": "greedy"}, lambda _, steps: len(steps) == 4)
    assert list(previews[-1].display.marked_edges) == [step.removed[0] for step in steps]


@pytest.mark.parametrize(("goal", "measure", "sign"), [("value", "closeness", -1), ("rank", "rank", 1)])
def test_race_plots_what_hide_gives(goal, measure, sign):
    result = guiapp.run("hide-race", KARATE, goal=goal, effort=0.1)
    curves = {series.name: series.y for series in result.curves[0].series}
    assert set(curves) == set(STRATEGIES)
    assert 3 < len(curves["exact"]) < 11
    for strategy, curve in curves.items():
        assert (sign * curve <= sign * curves["best"][: len(curve)]).all()
        if strategy != "gsa":
            assert curve[3] == hide(KARATE, goal=goal, strategy=strategy, budget=3).summary[measure]
    assert "best" in result.summary["winners"]


def test_race_to_a_target():
    result = guiapp.run("hide-race", KARATE, top=11, budget=20, effort=0.1)
    rows = {row["strategy"]: row for row in result.to_dict()["tables"]["standings"]}
    for strategy in ("best", "greedy", "top-neighbour"):
        row, alone = rows[STRATEGY_LABELS[strategy]], hide(KARATE, top=11, strategy=strategy)
        assert row["reached"] and row["edges"] == len(alone.steps) == len(result.summary[strategy]) - 1
    fewest = min(row["edges"] for row in rows.values() if row["reached"])
    first = [name for name, row in rows.items() if row["reached"] and row["edges"] == fewest]
    assert first == list(rows)[: len(first)] == [STRATEGY_LABELS[name] for name in result.summary["winners"]]
    assert not rows["Random edges"]["reached"]
    assert result.headline.startswith(f"Removing {fewest} edges is enough to push 0 out of the top 11. Greedy")
    assert result.display.chart_first and len(result.summary["removed"]) == fewest


def test_race_on_a_tree_has_nothing_to_show_and_says_so():
    result = guiapp.run("hide-race", nx.star_graph(4))
    assert result.summary["best"] == [1.0]
    assert "ends at 0 edges" in result.notes[0]


def test_race_is_previewed_as_it_fills():
    previews, _ = stopped("hide-race", {}, lambda text, _: text == "Annealing")
    assert len(previews[-1].summary["greedy"]) > 1


def test_the_race_goes_beyond_its_budget_to_reach_a_target():
    graph = nx.karate_club_graph()
    result = guiapp.run("hide-race", graph, top=20, budget=1, effort=0.05)
    graph.remove_edges_from((int(a), int(b)) for a, b in result.summary["removed"])
    closeness = nx.closeness_centrality(graph)
    assert len(result.summary["removed"]) > 1
    assert sum(value > closeness[0] + 1e-12 for value in closeness.values()) >= 20
