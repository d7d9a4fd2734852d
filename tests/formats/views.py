"""Networks as plain values that tests can compare."""


def ties(network):
    """'a-b:2.5 b-c:1 lone' by label, sorted; arcs are a>b."""
    graph, labels = network.graph, network.labels
    words = [labels[node] for node in range(network.node_count) if not graph.degrees[node]]
    for edge in range(network.edge_count):
        ends = [labels[graph.sources[edge]], labels[graph.targets[edge]]]
        weight = f":{graph.weights[edge]:g}" if network.weighted else ""
        words.append((">".join(ends) if network.directed else "-".join(sorted(ends))) + weight)
    return " ".join(sorted(words))


def values(columns):
    """Lists, with None for every missing value."""
    return {name: [value if value == value else None for value in column.tolist()] for name, column in columns.items()}


def noted(network, words):
    return any(words in note for note in network.notes)
