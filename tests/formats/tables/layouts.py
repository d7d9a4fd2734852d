"""Known networks, written as tables in random layouts with invented titles."""

import csv
import io
import random
from typing import NamedTuple

import networkx as nx

SYLLABLES = ["ba", "cor", "del", "fi", "gan", "hu", "jo", "kle", "mu", "nor", "pra", "qui", "ro", "sel", "tu", "vek"]
SPARE = {
    "row number": lambda row, rng: row + 1,
    "year": lambda row, rng: rng.randint(1995, 2020),
    "date": lambda row, rng: f"2021-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}",
    "clock": lambda row, rng: f"{rng.randint(0, 23)}:{rng.randint(0, 59):02}",
    "stamp": lambda row, rng: 1_700_000_000 + 37 * row,
    "verb": lambda row, rng: rng.choice(["activates", "inhibits", "binds"]),
    "constant": lambda row, rng: "survey",
    "flag": lambda row, rng: rng.choice(["TRUE", "FALSE"]),
    "code": lambda row, rng: f"REC{7000 + row}",
    "remark": lambda row, rng: rng.choice(["", "", "met at work, twice", "see the notes", "unsure"]),
}
TWINS = {
    ("home", "away"): range(6),
    ("age_a", "age_b"): range(20, 60),
    ("city1", "city2"): ["Oslo", "Lima", "Bern", "Riga"],
    ("source_unit", "target_unit"): ["sales", "legal", "stores"],
}


class Layout(NamedTuple):
    text: str
    edges: dict[frozenset[str], float | None]


def word(rng):
    return "".join(rng.sample(SYLLABLES, rng.randint(2, 4)))


def known_network(rng):
    graph = rng.choice([nx.les_miserables_graph, nx.karate_club_graph, nx.florentine_families_graph])()
    naming = rng.choice(["own", "own", "numbers", "large numbers", "full names"])
    names = {
        "own": lambda at, node: str(node),
        "numbers": lambda at, node: str(at + 1),
        "large numbers": lambda at, node: str(40_000 + 13 * at),
        "full names": lambda at, node: f"{SYLLABLES[at % 16]}a {SYLLABLES[at // 16]}son".title(),
    }[naming]
    return nx.relabel_nodes(graph, {node: names(at, node) for at, node in enumerate(graph)})


def random_layout(seed):
    rng = random.Random(seed)
    graph = known_network(rng)
    pairs = list(graph.edges)
    if rng.random() < 0.5:
        pairs = [tuple(rng.sample(pair, 2)) for pair in rng.sample(pairs, len(pairs))]
    weigh = rng.choice([None, lambda: rng.randint(1, 9), lambda: round(rng.uniform(0.1, 5), 2)])
    weights = [weigh and weigh() for _ in pairs]
    columns = [[a for a, _ in pairs], [b for _, b in pairs], *([weights] if weigh else [])]
    headed = rng.random() < 0.8
    for spare in rng.sample(sorted(SPARE), rng.randint(0, 2)):
        # With no titles, only a column right after the ends can be told for the weight.
        place = 0 if spare == "row number" else rng.choice([at for at in range(len(columns) + 1) if headed or at != 2])
        columns.insert(place, [SPARE[spare](row, rng) for row in range(len(pairs))])
    spell = rng.choice([str, str.title, str.upper])
    rows = [[spell(word(rng)) for _ in columns]] * headed + list(zip(*columns, strict=True))
    file = io.StringIO()
    if headed and rng.random() < 0.3:
        file.write(rng.choice(["Contacts of the survey\n", "Exported by the office\n\n"]))
    csv.writer(file, delimiter=rng.choice(",,;\t|"), lineterminator="\n").writerows(rows)
    return Layout(file.getvalue(), dict(zip(map(frozenset, pairs), weights, strict=True)))


def layout_with_twins(seed):
    """Titled ends that share few values or none, beside two columns that share many but only describe them."""
    rng = random.Random(seed)
    members, groups = ([f"{word(rng)}{at}" for at in range(count)] for count in (40, rng.choice([8, 400])))
    pairs = sorted({(rng.choice(members), rng.choice(groups).title()) for _ in range(40)})
    titles, values = rng.choice(list(TWINS.items()))
    value_of = {name: rng.choice(values) for pair in pairs for name in pair}
    rows = [[*rng.choice([("source", "target"), ("from", "to"), ("sender", "recipient")]), *titles]]
    rows += [[a, b, value_of[a], value_of[b]] for a, b in pairs]
    turn = rng.choice([0, 0, 2])
    text = "".join(",".join(map(str, row[turn:] + row[:turn])) + "\n" for row in rows)
    return Layout(text, dict.fromkeys(map(frozenset, pairs)))


def edges_of(network):
    weights = network.graph.weights.tolist() if network.weighted else [None] * network.edge_count
    return {frozenset(network.edge_ids(edge)): weight for edge, weight in enumerate(weights)}
