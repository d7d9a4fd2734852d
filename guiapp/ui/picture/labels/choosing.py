"""Which nodes are named, and where.

No label overlaps another, lies under the legend or a mark, or is nearer to another node than to its own unless
it is tied to it. During a run's steps each label has one place, found from what no step changes: it is shown there
or not at all.

Boxes are in units of ``label_scale`` pixels.
"""

from __future__ import annotations

import numpy as np

from guiapp.model import Floats, Ints, as_ints
from guiapp.ui.picture.labels.labeller import ALL_NAMED, Label, Labeller
from guiapp.ui.picture.labels.places import overlapping
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import SMALL
from guiapp.ui.picture.streets import has_names

_MOST_TIED, _TIED_LEADERS = 6, 3  # marked nodes, or else leading ones, that get a line to their name if need be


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
    marked = view.seen_nodes(np.concatenate([marks.nodes, *ends, marks.ringed]))[:12]
    wanted, by_rank = _wanted(view, len(present), few), seen[::-1]
    if scene.nodes.label_sizes is not None:
        by_rank = by_rank[np.argsort(-scene.nodes.label_sizes[by_rank], kind="stable")]
    leading = by_rank[: min(wanted, 12 if len(present) > SMALL else 5)]
    stressed = scene.nodes.emphasis if scene.nodes.label_sizes is None else scene.nodes.label_sizes
    leading = leading[stressed[leading] > 0]
    if steady and small:
        labeller.fill(present[np.lexsort((present, -view.graph.degrees[present]))], wanted)
    if steady:
        labeller.add_in_one_place(_distinct(marked, leading if small else by_rank[:wanted]))
    else:
        nodes = _distinct(marked, by_rank[: 4 * wanted])
        foremost = min(len(_distinct(marked)), _MOST_TIED) or min(len(leading), _TIED_LEADERS)
        labeller.fill(nodes, max(wanted, len(marked)), _distinct(marked, leading), foremost)
        if scene.lettering and len(present) <= ALL_NAMED and not few:
            labeller.tie(by_rank)
    faded = set(scene.nodes.faded.tolist()) - set(marks.struck.tolist()) if steady and small else set()
    return [each for each in labeller.labels() if each.node not in faded and not overlapping(each.box, passing).any()]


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
