"""Keeps the scene in step with the network, the shown result, the player and the appearance."""

from __future__ import annotations

from dataclasses import fields, replace

from PySide6.QtCore import QObject, Signal

from guiapp.model import Network, Progress, Result
from guiapp.ui.picture.animation import Animation
from guiapp.ui.picture.appearance import Appearance, Encoding, Part
from guiapp.ui.picture.colours import CATEGORIES, DIVERGING, HEAT
from guiapp.ui.picture.column_table import ColumnTable, ResultColumn, Within
from guiapp.ui.picture.compose import compose
from guiapp.ui.picture.marking import PlaybackFrame
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.shells import Shells, shells_of
from guiapp.ui.picture.theme import Theme
from guiapp.ui.state.columns import Columns
from guiapp.ui.state.document import Document
from guiapp.ui.state.jobs import Jobs, Task, is_small
from guiapp.ui.state.playback import Playback
from guiapp.ui.state.runs.analysis import Analysis

CHANNELS = ("colour", "size", "label", "label_size")  # the fields of an encoding that name a column


class SceneController(QObject):
    changed = Signal()
    columns_changed = Signal()  # follows ``changed`` when the columns are new too
    appearance_changed = Signal()

    def __init__(
        self, document: Document, analysis: Analysis, playback: Playback, columns: Columns, jobs: Jobs, theme: Theme
    ) -> None:
        super().__init__()
        self._document, self._analysis, self._playback, self._jobs = document, analysis, playback, jobs
        self._columns = columns
        self._computed: tuple[ResultColumn, ...] = ()
        self.appearance, self.theme = Appearance(), theme
        self.scene = compose(ColumnTable.of(document.network, None), self.appearance, theme, document.positions)
        self._shells: tuple[Result, Shells | None] | None = None
        self._drawn_from: tuple[object, ...] = ()
        analysis.presented.connect(self._follow_result)
        analysis.changed.connect(self._find_shells)
        document.replaced.connect(self._forget_columns)
        columns.renamed.connect(self._follow_title)
        for signal in (document.changed, playback.moved, analysis.changed, analysis.runs_changed, columns.changed):
            signal.connect(self._refresh)

    def set_appearance(self, appearance: Appearance) -> None:
        if appearance != self.appearance:
            self.appearance = appearance
            self._refresh()
            self.appearance_changed.emit()

    def encode(self, part: Part, channel: str, title: str | None) -> None:
        """The user's choice of a column for one of ``CHANNELS``."""
        changes: dict[str, object] = {channel: title}
        encoding = self.appearance.of(part)
        if channel == "size":
            changes["size_chosen"] = title is not None
        elif channel == "colour" and title != encoding.colour:
            source = self.scene.column_table.computed.get((part, title or ""))
            signed = source and source.result.display.diverging and source.name == getattr(source.result.display, part)
            sequential = HEAT if encoding.colour_map in (DIVERGING, CATEGORIES) else encoding.colour_map
            changes |= {"low": None, "high": None, "colour_map": DIVERGING if signed else sequential}
        labels = self.appearance.labels or (channel.startswith("label") and title is not None)
        self.set_appearance(replace(self.appearance.changed(part, **changes), labels=labels))

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self._refresh()

    def animation(self) -> Animation | None:
        run = self._analysis.current
        if not run or not run.finished or self.scene.column_table.result is not run.result:
            return None
        positions, shells = self._document.positions, self.shells
        return Animation(
            self.scene.column_table, run.result, run.timeline, self.appearance, self.theme, positions, shells
        )

    def _follow_result(self) -> None:
        run = self._analysis.shown
        titles = self._columns.titles_of(run) if run else {}
        if former := self._analysis.predecessor:  # what showed the former run shows this one, and the rest stays
            for (part, name), title in self._columns.titles_of(former).items():
                self._follow_title(part, title, titles.get((part, name)))
        else:
            self.set_appearance(self.appearance.showing(run.result if run else Result(""), titles))

    def _follow_title(self, part: Part, old: str, new: str | None) -> None:
        encoding = self.appearance.of(part)
        changes: dict[str, object] = {name: new for name in CHANNELS if getattr(encoding, name) == old}
        if new is None and "size" in changes:
            changes["size_chosen"] = False
        self.set_appearance(self.appearance.changed(part, **changes))

    def _forget_columns(self) -> None:
        """The columns that were chosen belong to the network that was open."""
        nodes, edges = (Encoding(colour_map=self.appearance.of(part).colour_map) for part in Part)
        self.set_appearance(replace(self.appearance, nodes=nodes, edges=edges))

    @property
    def shells(self) -> Shells | None:
        """The radial positions that the shown result's steps are played over, once they are known."""
        run = self._analysis.current
        return self._shells[1] if run and self._shells and self._shells[0] is run.result else None

    def _find_shells(self) -> None:
        run = self._analysis.current
        if not run or not run.finished or not run.result.display.shells or self.shells is not None:
            return
        result = run.result

        def keep(shells: Shells | None) -> None:
            self._shells = (result, shells)
            self._refresh()

        self._jobs.start("shells", Task(lambda progress: shells_of(result, progress), keep))

    def _refresh(self) -> None:
        network, positions = self._document.network, self._document.positions
        appearance, theme, shown = self.appearance, self.theme, self._analysis.shown
        result = shown.result if shown else None
        run = self._playback.run if self._playback.run is self._analysis.current and self._playback.count else None
        step, shells = self._playback.step, self.shells
        if (fresh := self._columns.computed()) != self._computed:
            self._computed = fresh
        computed, hidden, placed = self._computed, self._columns.hidden, self._document.placed
        inputs = (network, positions, appearance, theme, result, run, step, shells, placed, computed, hidden)
        if len(self._drawn_from) == len(inputs) and all(a is b for a, b in zip(inputs, self._drawn_from, strict=True)):
            return
        self._drawn_from = inputs
        old, view = self.scene.column_table, self._document.contents.filtered
        unedited = view is not None and view.network.graph is network.graph
        within = Within(view.whole.graph, view.nodes, view.edges) if view and unedited else None

        def work(_: Progress) -> Scene:
            same = (old.result, tuple(old.computed.values()), old.hidden) == (result, computed, hidden)
            unchanged = same and _same_but_for_places(old.network, network)
            column_table = old if unchanged else ColumnTable.of(network, result, computed, hidden, old, within)
            playback_frame = PlaybackFrame.at(run.timeline, step, result) if run and result else None
            return compose(column_table, appearance, theme, positions, playback_frame, shells)

        if old.network.graph is not network.graph:
            self._jobs.drop("scene")
        self._jobs.enqueue("scene", Task(work, self._show), is_small(network))

    def _show(self, scene: Scene) -> None:
        old, self.scene = self.scene, scene
        self.changed.emit()
        if scene.column_table is not old.column_table:
            self.columns_changed.emit()


def _same_but_for_places(one: Network, other: Network) -> bool:
    compared = (each.name for each in fields(Network) if each.name != "positions")
    return all(getattr(one, name) is getattr(other, name) for name in compared)
