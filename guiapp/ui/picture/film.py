"""A run's steps as a sequence of scenes, for export."""

from __future__ import annotations

from dataclasses import dataclass

from guiapp import layout
from guiapp.model import Floats, Progress, Result
from guiapp.model.timeline import Timeline
from guiapp.ui.picture.appearance import Appearance
from guiapp.ui.picture.compose import Moment, compose
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.sheet import Sheet
from guiapp.ui.picture.theme import Theme


def shell_positions(result: Result, progress: Progress) -> Floats | None:
    """The radial layout over which a result asks its steps to be played, if it does."""
    distances = result.nodes.get(result.display.shells or "")
    return None if distances is None else layout.arrange("radial", result.network, progress.quiet(), -distances)


@dataclass(frozen=True, eq=False)
class Film:
    """Every step, and then the result."""

    sheet: Sheet
    result: Result
    timeline: Timeline
    appearance: Appearance
    theme: Theme
    positions: Floats
    shells: Floats | None

    def __len__(self) -> int:
        return len(self.result.steps) + 1

    def shot(self, index: int) -> tuple[Scene, str]:
        """The scene and its caption."""
        steps = len(self.result.steps)
        moment = Moment.at(self.timeline, index if index < steps else None, self.result)
        scene = compose(self.sheet, self.appearance, self.theme, self.positions, moment, self.shells)
        caption = f"Step {index + 1} of {steps}. {moment.frame.step.caption}"
        return scene, self.result.headline if moment.final else caption
