"""Where the player stands in the shown run's steps."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject, QTimer, Signal

from guiapp.methods.clustering.at_step import peak_step
from guiapp.model import Step
from guiapp.ui.picture.marking import PlaybackFrame
from guiapp.ui.state.runs.analysis import Analysis, Run

SPEEDS = (0.5, 1, 2, 5, 20, 100, 1000)
_LOOK_MS, _MS_A_WORD = 900, 260  # to take in the picture, and to read a caption at 230 words a minute
_FRAME_MS = 40


class Playback(QObject):
    """Places 0 to ``count`` - 1 are the steps. Once the run has finished, place ``count`` is its result."""

    moved = Signal()
    changed = Signal()  # the run, the number of steps, the speed, or whether it plays

    def __init__(self, analysis: Analysis) -> None:
        super().__init__()
        self._analysis = analysis
        self.run: Run | None = None
        self.place = self.count = 0
        self.speed: float = 1
        self.milestones: dict[int, str] = {}  # steps where something happens, such as a split
        self.peak: int | None = None  # the step of the highest modularity
        self._marked: Sequence[Step] = ()
        self._marked_count = 0
        self._at_newest = True  # keeps up with steps as they arrive, until the user takes over
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._advance)
        analysis.changed.connect(self._catch_up)
        analysis.steps_arrived.connect(self._catch_up)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def last(self) -> int:
        return self.count if self.run and self.run.finished else max(self.count - 1, 0)

    @property
    def step(self) -> int | None:
        return self.place if self.place < self.count else None

    def playback_frame(self) -> PlaybackFrame | None:
        return PlaybackFrame.at(self.run.timeline, self.step, self.run.result) if self.run and self.count else None

    def seek(self, place: int) -> None:
        self._timer.stop()
        self._move(place)
        self._at_newest = self.place == self.last

    def toggle(self) -> None:
        if self.playing or not self.count:
            self._timer.stop()
            self.changed.emit()
            return
        self._at_newest = False
        self._timer.start(_FRAME_MS)
        self._move(0 if self.place >= self.last else self.place)

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self._pace()
        self.changed.emit()

    def shift_speed(self, notches: int) -> None:
        self.set_speed(SPEEDS[min(max(SPEEDS.index(self.speed) + notches, 0), len(SPEEDS) - 1)])

    def seek_milestone(self, step: int) -> None:
        """To the next marked step, or with -1 the one before."""
        ahead = [place for place in self.milestones if (place - self.place) * step > 0]
        self.seek(ahead[0 if step > 0 else -1] if ahead else self.last if step > 0 else 0)

    def _step_ms(self) -> float:
        caption = self.run.timeline.steps[self.place].caption if self.run and self.step is not None else ""
        return (_LOOK_MS + _MS_A_WORD * len(caption.split())) / self.speed

    def _pace(self) -> None:
        # Setting an interval starts it afresh, and steps may arrive more often than they are played.
        if (interval := max(round(self._step_ms()), _FRAME_MS)) != self._timer.interval():
            self._timer.setInterval(interval)

    def _find_milestones(self, run: Run | None, another: bool) -> None:
        """Only among the new steps, except once a run has finished, when its peak is marked as well."""
        steps = () if run is None else run.result.steps if run.finished else run.timeline.steps
        if steps is self._marked and len(steps) == self._marked_count:
            return
        if another or steps is not self._marked:
            self.milestones, self._marked_count = {}, 0
        new = enumerate(steps[self._marked_count :], self._marked_count)
        self.milestones |= {place: step.milestone for place, step in new if step.milestone}
        self._marked, self._marked_count = steps, len(steps)
        self.peak = peak_step(run.result) if run and run.finished else None
        self.peak = self.peak if self.peak in self.milestones else None

    def _advance(self) -> None:
        place = self.place + max(round(_FRAME_MS / self._step_ms()), 1)
        if place >= self.count and self.run and self.run.finished:
            self._timer.stop()
        self._move(place)

    def _move(self, place: int, redraw: bool = False) -> None:
        place = min(max(place, 0), self.last)
        if redraw or place != self.place:
            self.place = place
            self.moved.emit()
        self._pace()
        self.changed.emit()

    def _catch_up(self) -> None:
        run, had_steps = self._analysis.current, bool(self.count)
        another = run is not self.run
        if another:
            self._timer.stop()
            self._at_newest = True
        self.run, self.count = run, run.step_count if run else 0
        self._find_milestones(run, another)
        self._move(self.last if self._at_newest else self.place, redraw=had_steps != bool(self.count))
