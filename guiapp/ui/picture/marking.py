"""Which marks a scene has: a result's answer, what its steps have done so far, and the user's pins."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from guiapp.model import Display, Floats, Ints, Result, as_ints, style
from guiapp.model.timeline import Frame, Timeline
from guiapp.ui.picture.column_table import ColumnTable
from guiapp.ui.picture.scene import Marks

_MOST_HULLS = 300


@dataclass(frozen=True, eq=False)
class PlaybackFrame:
    """Where in a run's steps the picture stands."""

    frame: Frame
    index: int  # of the frame's step
    final: bool  # the result's own columns are shown, over what the steps left

    @classmethod
    def at(cls, timeline: Timeline, index: int | None, result: Result) -> PlaybackFrame:
        """At a step, or for None at the result."""
        last = len(result.steps) - 1
        last = last if result.display.step is None else min(result.display.step, last)
        step = last if index is None else index
        return cls(timeline.frame(step), step, index is None)


def display_of(column_table: ColumnTable) -> Display:
    return column_table.result.display if column_table.result else Display()


def marks_of(column_table: ColumnTable, playback_frame: PlaybackFrame | None) -> Marks:
    network = column_table.network
    pinned, unplaced = (
        as_ints(np.flatnonzero(style.flags(network.node_style, name, network.node_count)))
        for name in (style.PINNED, style.UNPLACED)
    )
    marks = Marks(pinned=pinned, unplaced=unplaced)
    if column_table.result is None or column_table.result.network.graph is not network.graph:
        return marks
    display = column_table.result.display
    nodes, edges = display.marked_nodes + display.noted_nodes, display.marked_edges + display.noted_edges
    marks = replace(marks, nodes=as_ints(nodes), edges=as_ints(edges))
    if playback_frame is None:
        return replace(marks, edges=as_ints(), ghosts=marks.edges) if display.removes_marked else marks
    frame, step = playback_frame.frame, playback_frame.frame.step
    removed = frame.removed.copy()
    marks = replace(marks, added=frame.added, struck=as_ints(np.flatnonzero(frame.removed_nodes)), badge=step.badge)
    if playback_frame.final:
        marks = replace(marks, edges=marks.edges[~removed[marks.edges]])
    else:
        removed[step.removed] = False
        # The answer waits for the end. A node that wears a badge is the question, as the leader to be hidden is.
        subject = marks.nodes if step.badge else as_ints()
        marks = replace(marks, nodes=subject, edges=as_ints(), cutting=step.removed, ringed=step.ringed)
    return replace(marks, ghosts=as_ints(np.flatnonzero(removed)))


def with_clusters(marks: Marks, frame: Frame, positions: Floats, colours: Ints, centres: bool) -> Marks:
    """With hulls round the finished clusters, and perhaps a marker in each one's middle. ``colours`` are the nodes'."""
    if not len(frame.settled) and not centres:
        return marks
    inside = np.flatnonzero(frame.clusters >= 0)
    numbers, firsts, sizes = np.unique(frame.clusters[inside], return_index=True, return_counts=True)
    colours = colours[inside[firsts]]
    settled = np.flatnonzero(np.isin(numbers, frame.settled) & (sizes > 1))
    settled = settled[np.argsort(-sizes[settled], kind="stable")[:_MOST_HULLS]]
    hulls = tuple((as_ints(np.flatnonzero(frame.clusters == numbers[each])), int(colours[each])) for each in settled)
    if not centres:
        return replace(marks, hulls=hulls)
    sums = np.column_stack([np.bincount(frame.clusters[inside], axis) for axis in positions[inside].T])
    return replace(marks, hulls=hulls, centres=sums[numbers] / sizes[:, None], centre_colours=colours)
