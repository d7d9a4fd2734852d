"""What opening and joining have in common: a table with roles, beside its outcome and the other choices."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtWidgets import QRadioButton, QWidget

from guiapp import formats
from guiapp.model import Progress
from guiapp.model.notes import is_warning
from guiapp.model.words import title_of
from guiapp.ui.panels.importing.role_table import ColumnRole, RoleTable
from guiapp.ui.panels.importing.sketch import Sketch, Thumbnail
from guiapp.ui.state.jobs import Jobs, Task
from guiapp.ui.widgets.controls import column, combo, discard, form, holding, label, literal, refill, row
from guiapp.ui.widgets.dialogs import Dialog
from guiapp.ui.widgets.look import ROOM, TIGHT
from guiapp.ui.widgets.text import in_plain_words

_PREVIEW, _OUTCOME = "preview", "preview outcome"
_HELP = {choice.name: choice.help for choice in formats.CHOICES}
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp1254", "cp932", "gb18030", "cp949", "big5")
Options = list[tuple[str, Any]]  # text and value
YES_NO: Options = [("yes", True), ("no", False)]


def plainly(values: Sequence[Any]) -> Options:
    return [(str(value), value) for value in values]


TEXT_OPTIONS = {
    "encoding": plainly(_ENCODINGS),
    "separator": plainly(("comma", "semicolon", "tab", "space", "bar")),
}


class Outcome(NamedTuple):
    counts: str
    notes: tuple[str, ...]
    drawing: Thumbnail | None


class TableDialog(Dialog):
    """A subclass says how to preview a table, which roles and options it has, and what comes of them."""

    def __init__(self, parent: QWidget, jobs: Jobs, title: str, verb: str, names: dict[str, str]) -> None:
        """``names`` gives the label of each option, in order; an empty one is the choice's own name."""
        self._jobs = jobs
        self.choices: dict[str, Any] = {}  # only what the user changed; the rest is guessed again on reading
        self.in_force: dict[str, Any] = {}
        self.titles: list[str] = []
        self._options: dict[str, Options] = {}
        self.boxes = {name: combo(text or title_of(name)) for name, text in names.items()}
        self._rows = form()
        for name, box in self.boxes.items():
            box.setToolTip(_HELP.get(name, ""))
            box.activated.connect(partial(self._pick, name))
            self._rows.addRow(box.accessibleName(), box)
        self.table, self.sketch, self.counts = RoleTable(), Sketch(), label(kind="strong", wrap=True)
        self.table.role_chosen.connect(self.set_role)
        self.doubts = label(kind="caveat", wrap=True)
        self.doubts.hide()
        self.spellings: list[QRadioButton] = []
        self._question = label("Which spelling is right?", kind="strong")
        self._spelling_rows = column(self._question, gap=TIGHT)
        side = column(self.sketch, self.counts, self._rows)
        side.setStretch(0, 1)
        (panel := holding(side)).setFixedWidth(290)
        main = column(self._spelling_rows, self.table, self.doubts)
        main.setStretch(1, 1)
        super().__init__(parent, title, row(main, panel, gap=ROOM), verb)
        self.resize(1040, 560)

    # For subclasses. The first two run in jobs.

    def preview(self, choices: dict[str, Any], progress: Progress) -> formats.TablePreview | None:
        raise NotImplementedError

    def outcome(self, choices: dict[str, Any], progress: Progress) -> Outcome:
        raise NotImplementedError

    def offered(self, preview: formats.TablePreview) -> dict[str, Options]:
        """The options that apply."""
        raise NotImplementedError

    def roles(self) -> list[ColumnRole]:
        raise NotImplementedError

    def set_role(self, place: int, role: str) -> None:
        raise NotImplementedError

    def values(self) -> dict[str, Any]:
        """The choices with which to read."""
        return dict(self.choices)

    def choose(self, name: str, value: Any) -> None:
        self.change({name: value})

    def change(self, changes: dict[str, Any]) -> None:
        """None takes a choice back."""
        self.choices = {name: value for name, value in (self.choices | changes).items() if value is not None}
        self._jobs.drop(_OUTCOME)
        self._jobs.start(
            _PREVIEW, Task(partial(self.preview, dict(self.choices)), self.show_preview, failed=self._fail)
        )

    def show_preview(self, preview: formats.TablePreview | None) -> None:
        if preview is None:
            return
        self.titles, self.in_force = preview.header, {"directed": preview.directed, **self.choices, **preview.choices}
        self._options = {name: list(options) for name, options in self.offered(preview).items()}
        for name, box in self.boxes.items():
            self._rows.setRowVisible(box, name in self._options)
            value, options = self.in_force.get(name), self._options.get(name, [])
            if value not in (option for _, option in options):
                options.append((str(value), value))
            refill(box, (text for text, _ in options), [option for _, option in options].index(value))
        self.table.show_rows(preview.header, preview.rows, self.roles())
        self._show_spellings(preview.encodings)
        self.counts.setText("Reading…")
        self._jobs.start(_OUTCOME, Task(partial(self.outcome, self.values()), self._show_outcome, failed=self._fail))

    def done(self, result: int) -> None:
        self._jobs.drop(_PREVIEW)
        self._jobs.drop(_OUTCOME)
        super().done(result)

    def _pick(self, name: str, index: int) -> None:
        self.choose(name, self._options[name][index][1])

    def _show_spellings(self, encodings: dict[str, str]) -> None:
        if [button.objectName() for button in self.spellings] != list(encodings):
            while self.spellings:
                discard(self.spellings.pop())
            for encoding, names in encodings.items():
                self.spellings.append(button := QRadioButton(literal(f"{names}    ({encoding})")))
                button.setObjectName(encoding)
                button.clicked.connect(lambda _=False, encoding=encoding: self.choose("encoding", encoding))
                self._spelling_rows.addWidget(button)
        self._question.setVisible(bool(encodings))
        for button in self.spellings:
            button.setChecked(button.objectName() == self.in_force.get("encoding"))

    def _show_outcome(self, outcome: Outcome) -> None:
        self.say("")
        self.counts.setText(outcome.counts)
        self.sketch.show_drawing(outcome.drawing)
        self.doubts.setText("\n".join([in_plain_words(note) for note in outcome.notes if is_warning(note)][:3]))
        self.doubts.setVisible(bool(self.doubts.text()))

    def _fail(self, reason: str) -> None:
        self._show_outcome(Outcome("No network", (), None))
        self.say(reason)
