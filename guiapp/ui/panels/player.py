"""The bar under the canvas that plays any method's steps."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QRect, QSignalBlocker, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame

from guiapp.model import Accuracy
from guiapp.ui.panels.answer.details import in_window_words
from guiapp.ui.panels.step_slider import StepSlider
from guiapp.ui.picture.sentences import with_short_labels
from guiapp.ui.state.playback import SPEEDS, Playback
from guiapp.ui.widgets.controls import action_button, column, combo, holding, label, refill, row, set_kind
from guiapp.ui.widgets.look import GAP, ROOM, TIGHT

_CAPTION_LINES, _MOST_LINES = 3, 6
_BUTTON_ROOM = 120  # pixels beside the caption


class Player(QFrame):
    def __init__(self, playback: Playback) -> None:
        super().__init__()
        self.setObjectName("player")
        self._playback = playback
        self.slider = StepSlider()
        self._presenting, self._wanted = False, True
        self._sized_for: str | None = None  # the key of the run whose captions have set the height
        self.counter, self.caption = label(kind="muted"), label(wrap=True)
        self.counter.setMinimumWidth(84)
        self.caption.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._speed = combo("Speed")
        self._speed.setFixedWidth(76)
        self._transport, self._extras, self._offers = row(gap=0), row(gap=0), column(gap=0)
        self._options, self._keys = (
            holding(row(self._speed, self._extras)),
            label("← → step · Space plays · Esc leaves", "muted"),
        )
        bar = row(self._transport, self.slider, self.counter, self._options, self._keys)
        bar.setStretch(1, 1)
        # Buttons with text come and go from step to step, and beside the slider they would change its length.
        self._bar, self._worded = holding(bar), holding(self._offers, "offers")
        below = row(self.caption, self._worded)
        below.setStretch(0, 1)
        layout = column(self._bar, below, gap=TIGHT)
        layout.setContentsMargins(ROOM, TIGHT, GAP, TIGHT)
        self.setLayout(layout)
        self.slider.valueChanged.connect(playback.seek)
        self._speed.activated.connect(self._set_speed)
        playback.changed.connect(self._refresh)
        self.set_presenting(False)

    def set_presenting(self, presenting: bool) -> None:
        """Then the caption is large, and a result without steps shows its sentence too."""
        self._presenting = presenting
        self._options.setVisible(not presenting)
        self._worded.setVisible(not presenting)
        self._keys.setVisible(presenting)
        set_kind(self.caption, "presented" if presenting else "")
        self.caption.ensurePolished()
        self._sized_for = None
        self._refresh()

    def set_wanted(self, wanted: bool) -> None:
        """It is not, while something that does not follow the steps has the canvas's place."""
        self._wanted = wanted
        self._refresh()

    def add_actions(self, transport: Sequence[QAction], extras: Sequence[QAction]) -> None:
        for action in transport:
            self._transport.addWidget(action_button(action))
        for action in extras:
            button = action_button(action, with_text=not action.property("glyph"))
            (self._extras if action.property("glyph") else self._offers).addWidget(button)
            button.setVisible(action.isEnabled())
            action.enabledChanged.connect(button.setVisible)

    def _set_speed(self, index: int) -> None:
        self._playback.set_speed(SPEEDS[index])

    def _refresh(self) -> None:
        playback, run = self._playback, self._playback.run
        self.setVisible(self._wanted and bool(playback.count or (run and self._presenting)))
        self._bar.setVisible(bool(playback.count))
        if run is None or self.isHidden():
            return
        self.slider.mark(playback.milestones, playback.peak)
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, playback.last)
            self.slider.setValue(playback.place)
        refill(self._speed, [f"{speed:g}×" for speed in SPEEDS], SPEEDS.index(playback.speed))
        partial = run.result.accuracy is Accuracy.PARTIAL
        if playback.step is None:
            self.counter.setText("Partial result" if partial else "Result")
            invitation = f" Press play to watch the {playback.count:,} steps." if playback.count > 1 else ""
            caption = (
                " ".join([run.result.headline, *(in_window_words(each, run.result) for each in run.result.caveats)])
                if self._presenting
                else run.result.headline + invitation
            )
        else:
            self.counter.setText(f"Step {playback.step + 1:,} of {playback.count:,}{'' if run.finished else '…'}")
            caption = run.timeline.steps[playback.step].caption
        self.caption.setText(with_short_labels(caption, run.result.network))
        self._fit_caption()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._sized_for = None
            self._fit_caption()

    def _fit_caption(self) -> None:
        """It grows for a long caption and keeps that height for the run, so that the canvas does not jump about."""
        metrics, run = self.caption.fontMetrics(), self._playback.run
        buttons = 0 if self._presenting else _BUTTON_ROOM
        room = QRect(0, 0, self.width() - ROOM - GAP - buttons, 0)
        needed = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, self.caption.text()).height()
        key, line = run.key if run else None, metrics.lineSpacing()
        least = self.caption.height() if key and key == self._sized_for else _CAPTION_LINES * line + 2
        self.caption.setFixedHeight(max(least, min(needed, _MOST_LINES * line) + 2))
        self._sized_for = key
