"""Which nodes are named, and where.

No label overlaps another, lies under the legend or a mark, or is nearer to another node than to its own. It stands
inside its node, or beside it where no other node is as near, or, for a node that must be named and has no such place,
centred on it. During a run's steps each label has one place, found from what no step changes: it is shown there or
not at all.

Boxes are in units of ``label_scale`` pixels.
"""

from __future__ import annotations

import numpy as np

from guiapp.model import Floats, Ints, as_ints
from guiapp.ui.picture.labels.labeller import ALL_NAMED, Labeller
from guiapp.ui.picture.labels.measuring import Label, clear_of
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import CROWD, SMALL, Layer
from guiapp.ui.picture.streets import has_names

_DOT = 4.5  # pixels; a node of a smaller radius is a dot, which is little missed under a leading node's name
_FOREMOST_MARKED, _FOREMOST_LEADING = 6, 3  # nodes that must be named even among larger discs


def place_labels(view: Projection, seen: Ints, fixed: Floats, passing: Floats, few: bool = False) -> list[Label]:
    """``seen`` are the nodes in the window, least important first.

    ``fixed`` are the boxes to keep clear of, and ``passing`` those that may differ from step to step. With ``few``
    only the marked and the leading nodes are named.
    """
    scene, marks = view.scene, view.scene.marks
    present = np.concatenate([view.seen_nodes(scene.nodes.faded), seen])
    if not scene.appearance.labels or not len(seen):
        return []
    small = view.graph.node_count <= SMALL
    steady = scene.steps is not None and scene.lettering is None and (small or not scene.steps.final)
    labeller = Labeller(view, present, fixed if steady else np.vstack([fixed, passing]), steady)
    edges = np.concatenate([marks.edges[:4], marks.cutting[:4], marks.ghosts[:1], _hottest_edge(view, steady)])
    ends = (view.graph.sources[edges], view.graph.targets[edges], marks.added[-4:].ravel())
    marked = view.seen_nodes(np.concatenate([marks.nodes, marks.ringed[:4], *ends, marks.ringed]))[:12]
    wanted, stress = _wanted(view, len(present), few), _stress(scene.nodes)
    by_rank = seen[::-1]
    if stress is not scene.nodes.emphasis:  # by which they are in order already
        by_rank = by_rank[np.argsort(-stress[by_rank], kind="stable")]
    leading = by_rank[: min(wanted, 16 if len(present) > CROWD else 12 if len(present) > SMALL else 5)]
    leading = leading[stress[leading] > 0]
    if view.radius < _DOT or len(present) > CROWD:
        insisted = _distinct(marked, leading).tolist()
    else:
        insisted = _distinct(_distinct(marked)[:_FOREMOST_MARKED], leading[:_FOREMOST_LEADING]).tolist()
    if scene.lettering and view.graph.node_count <= ALL_NAMED:
        labeller.fill(_distinct(marked, by_rank, marks.struck), ALL_NAMED)
    elif not steady:
        labeller.fill(_distinct(marked, by_rank[: 4 * wanted]), max(wanted, len(marked)), insisted)
    elif small:
        labeller.fill(present[np.lexsort((present, -view.graph.degrees[present]))], wanted)
        labeller.add_in_one_place(_distinct(marked, leading), insisted)
    else:
        labeller.add_in_one_place(_distinct(marked, by_rank[:wanted]), insisted)
    faded = set(scene.nodes.faded.tolist()) - set(marks.struck.tolist()) if steady and small else set()
    return clear_of([label for label in labeller.labels() if label.node not in faded], passing)


def _stress(nodes: Layer) -> Floats:
    """How much each asks to be named: by its label's size, its value, or else how much larger than usual it is."""
    if nodes.label_sizes is not None:
        return nodes.label_sizes
    if nodes.own_sizes is None or nodes.emphasis.any():
        return nodes.emphasis
    return np.nan_to_num(nodes.own_sizes - 1)


def _hottest_edge(view: Projection, steady: bool) -> Ints:
    """Where the answer is about edges, the ends of the first are named, as a leading node would be."""
    scene = view.scene
    about_edges = not steady and len(scene.marks.edges) and not scene.nodes.emphasis.any()
    return as_ints([scene.edges.emphasis.argmax()] if about_edges and scene.edges.emphasis.any() else [])


def _distinct(*lists: Ints) -> Ints:
    return as_ints(list(dict.fromkeys(np.concatenate(lists).tolist())))


def _wanted(view: Projection, count: int, few: bool) -> int:
    scene = view.scene
    if few or (scene.roads and scene.nodes.labels is None and count > 20):
        return 3 if scene.nodes.emphasis.any() and not scene.roads else 0
    if has_names(scene.network, scene.nodes.labels):
        return int(np.interp(count, [SMALL, 1000, 3000], [SMALL if scene.lettering else 120, 50, 20]))
    return int(np.interp(count, [120, 200, 3000], [120, 36, 16]))
