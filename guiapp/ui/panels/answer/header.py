"""The top of the Result panel: the method, its answer in a sentence, and how far that can be trusted."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from guiapp.model import Accuracy, pluralise
from guiapp.model.words import duration
from guiapp.ui.panels.answer.details import in_window_words, other_notes
from guiapp.ui.picture.sentences import elided, with_short_labels
from guiapp.ui.state.runs.run import Run
from guiapp.ui.state.runs.titles import method_title
from guiapp.ui.state.spoilers import Spoilers
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import button, column, holding, icon_button, label, row, set_kind
from guiapp.ui.widgets.look import GAP, ROOM, TIGHT

_INVITATION = "Click a method on the left to see what holds this network together."
_LONG_HEADLINE = 80  # letters; a longer one is set smaller, to leave room for the list
_LONGEST = 420


def standing_of(run: Run) -> str:
    result = run.result
    if not run.finished:
        return "So far; still running"
    if result.accuracy is Accuracy.PARTIAL:
        return "Partial: stopped before the end"
    words = [result.accuracy.capitalize() + (", given the above" if result.caveats else ""), duration(result.seconds)]
    notes = other_notes(result)
    return " · ".join([*words, pluralise(len(notes), "note").replace(" ", "\u00a0")] if notes else words)


class Header(QWidget):
    returned = Signal(str)  # to this method, whose answer is on the canvas

    def __init__(self, bench: Workbench, spoilers: Spoilers) -> None:
        super().__init__()
        self._bench, self._spoilers = bench, spoilers
        self.title, self.headline = label(kind="section"), label(wrap=True)
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.caveats, self.standing = label(kind="caveat", wrap=True), label(kind="muted", wrap=True)
        self.more = icon_button("dots-horizontal", "Copy, export or apply this result")
        self.skip = button("Skip to the answer", spoilers.reveal, "link")
        self.skip.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keys with the steps
        self.back = button("Back to the last answer", self._go_back, "link")
        self._reason, self.rerun = label(wrap=True), button("Run again", self._rerun, "primary")
        self.stale = holding(column(self._reason, self.rerun, margin=GAP), "stale")
        top = row(self.title, self.more)
        top.setStretch(0, 1)
        layout = column(top, self.headline, self.caveats, self.standing, self.skip, self.back, self.stale, gap=TIGHT)
        layout.setContentsMargins(ROOM, 0, GAP, 0)
        self.setLayout(layout)

    def show_run(self, run: Run) -> None:
        analysis, result, step = self._bench.analysis, run.result, self._spoilers.hidden_after
        self.title.setText(" · ".join(filter(None, [method_title(result.method), run.view])))
        worded = (in_window_words(caveat, result) for caveat in result.caveats)
        caveats = "\n".join(f"⚠ {elided(caveat, _LONGEST)}" for caveat in worded)
        if step is None:
            headline = elided(with_short_labels(result.headline, result.network), _LONGEST)
            self._say(headline, "strong" if len(headline) > _LONG_HEADLINE else "headline", caveats)
        else:
            self._say(
                f"The answer follows the last step. This is step {step + 1:,} of {run.step_count:,}.", "", caveats
            )
        self.standing.setText("Running again…" if analysis.asked and run.finished else standing_of(run))
        self.standing.setVisible(step is None)
        self.skip.setVisible(step is not None)
        self.back.hide()
        self.more.show()
        # A quick measure that is catching up with an edit would only make this flicker.
        catching_up = analysis.running and analysis.is_quick(run)
        self.stale.setVisible(analysis.current is None and not catching_up)
        other_view = "This was computed under other filters, or another setting."
        self._reason.setText(
            analysis.refusal or ("Out of date: the network has changed." if analysis.is_outdated(run) else other_view)
        )
        self.rerun.setEnabled(not analysis.running)

    def show_nothing(self, method: str) -> None:
        """The method that is chosen on the left has no answer to show."""
        analysis = self._bench.analysis
        running = analysis.asked is not None and analysis.asked.method == method
        untouched = analysis.shown is None and not running
        self.title.setText("" if untouched else method_title(method))
        self._say(_INVITATION if untouched else "Running…" if running else "Press Run for an answer.", "", "")
        self.back.setVisible(analysis.shown is not None and not running)
        for widget in (self.standing, self.skip, self.more, self.stale):
            widget.hide()

    def _say(self, headline: str, kind: str, caveats: str) -> None:
        self.headline.setText(headline)
        set_kind(self.headline, kind)
        self.caveats.setText(caveats)
        self.caveats.setVisible(bool(caveats))

    def _go_back(self) -> None:
        if shown := self._bench.analysis.shown:
            self.returned.emit(shown.result.method)

    def _rerun(self) -> None:
        if shown := self._bench.analysis.shown:
            self._bench.analysis.run(shown.request)
