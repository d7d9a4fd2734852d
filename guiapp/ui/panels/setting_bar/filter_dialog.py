"""Makes or changes one filter, and says how much it would keep."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from guiapp.model import Progress, RushmapError
from guiapp.ui.panels.setting_bar.bar import counts
from guiapp.ui.panels.setting_bar.column_form import ColumnForm, number_in, text_line
from guiapp.ui.picture.appearance import Part
from guiapp.ui.state.filter.columns import choices
from guiapp.ui.state.filter.filters import Filter, FilterKind
from guiapp.ui.state.filter.stepping import VALUES_QUEUE
from guiapp.ui.state.jobs import Task
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import STRETCH, column, combo, label, row
from guiapp.ui.widgets.dialogs import Dialog

_QUEUE = "filter preview"
_EXAMPLES = "For example: degree >= 2 and Gender == 'female'. A name with blanks goes in `backquotes`."


class NeighbourhoodForm(QWidget):
    changed = Signal()

    def __init__(self, given: Filter) -> None:
        super().__init__()
        self._given, self.steps = given, text_line("Steps", f"{given.high or 1:.0f}")
        self.steps.setMaximumWidth(56)
        self.steps.selectAll()
        self.steps.textChanged.connect(self.changed)
        self.setLayout(row(label("Up to"), self.steps, label(f"steps from {given.name}", wrap=True)))

    def filter(self) -> Filter | None:
        steps = number_in(self.steps)
        if steps is not None and (steps < 1 or steps % 1):
            raise RushmapError("The steps must be a whole number, 1 or more.")
        return None if steps is None else replace(self._given, high=steps, on=True)


class ExpressionForm(QWidget):
    changed = Signal()

    def __init__(self, given: Filter) -> None:
        super().__init__()
        self.part, self.text = combo("Keep", map(str, Part)), text_line("Expression", given.name)
        self.part.setCurrentText(given.part)
        self.part.currentIndexChanged.connect(self.changed)
        self.text.textChanged.connect(self.changed)
        start = row(label("Keep the"), self.part, label("where"), STRETCH)
        self.setLayout(column(start, self.text, label(_EXAMPLES, "muted", wrap=True)))
        self.setFocusProxy(self.text)

    def filter(self) -> Filter | None:
        text = self.text.text().strip()
        return Filter(FilterKind.EXPRESSION, Part(self.part.currentText()), text) if text else None


def _form_for(bench: Workbench, given: Filter) -> ColumnForm | NeighbourhoodForm | ExpressionForm:
    if given.kind is FilterKind.NEIGHBOURHOOD:
        return NeighbourhoodForm(given)
    if given.kind is FilterKind.EXPRESSION:
        return ExpressionForm(given)
    columns = choices(given.part, bench.document.network, bench.analysis.runs, bench.columns)
    return ColumnForm(bench.filter_stepping, columns, given)


class FilterDialog(Dialog):
    def __init__(self, parent: QWidget, bench: Workbench, given: Filter, place: int) -> None:
        """``place`` is the filter's in the stack; for a new one, the end."""
        self.form, self.outcome = _form_for(bench, given), label(kind="strong")
        title = "Filter" if given.kind is FilterKind.EXPRESSION else f"Filter {given.part}"
        super().__init__(parent, title, column(self.form, self.outcome), "Filter", self._check_filter)
        self._bench, self._place, self._refusal = bench, place, ""
        self.setMinimumWidth(420)
        self.form.changed.connect(self._preview)
        self.finished.connect(self._stop_looking)
        if self.form.focusProxy():
            self.form.setFocus()
        self._preview()

    def _stop_looking(self) -> None:
        for queue in (_QUEUE, VALUES_QUEUE):
            self._bench.jobs.drop(queue)

    def _check_filter(self) -> None:
        if self.form.filter() is None:
            raise RushmapError("Say first what to keep.")
        if self._refusal:
            raise RushmapError(self._refusal)

    def _preview(self) -> None:
        self._bench.jobs.drop(_QUEUE)
        self._report("", "")
        try:
            candidate = self.form.filter()
        except RushmapError as error:
            return self._report("", str(error))
        if candidate is None:
            return
        contents, refilter = self._bench.document.contents, self._bench.filtering.refilter_with()
        filters = [*contents.filters[: self._place], candidate, *contents.filters[self._place + 1 :]]

        def work(_: Progress) -> str:
            return f"Keeps {counts(refilter(contents, contents.whole, filters))}"

        task = Task(work, lambda outcome: self._report(outcome, ""), failed=lambda reason: self._report("", reason))
        self._bench.jobs.start(_QUEUE, task)

    def _report(self, outcome: str, refusal: str) -> None:
        self._refusal = refusal
        self.outcome.setText(outcome)
        self.say(refusal)
        if self.isVisible():
            self.resize(self.width(), self.sizeHint().height())
