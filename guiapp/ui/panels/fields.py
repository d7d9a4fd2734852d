"""An input for each kind of parameter. Values are left as typed: the model's gate checks them."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QCheckBox, QLineEdit, QToolButton, QWidget

from guiapp.model import Parameter, pluralise
from guiapp.model.typed import as_typed
from guiapp.ui.state.runs.titles import choice_label, parameter_label
from guiapp.ui.widgets import dialogs
from guiapp.ui.widgets.controls import column, combo, icon_button, label, refill, row
from guiapp.ui.widgets.look import TIGHT

_BOX_MARGINS, _LINE_MARGINS = 34, 18


class Field(QWidget):
    changed = Signal()
    submitted = Signal()  # by Enter

    def __init__(self, parameter: Parameter, control: QWidget, *extras: QWidget) -> None:
        super().__init__()
        self.parameter = parameter
        control.setAccessibleName(parameter_label(parameter))
        control.setAccessibleDescription(parameter.help)
        self.setToolTip(parameter.help)
        self.setFocusProxy(control)
        self._line = row(control, *extras, gap=TIGHT // 2)
        self._line.setStretch(int(isinstance(control, QCheckBox)), 1)
        self.stack = column(self._line, gap=TIGHT // 2)
        self.setLayout(self.stack)

    @property
    def room(self) -> int:
        """The pixels that it needs to show its value."""
        return 100

    def line_up_after(self, name: QWidget) -> None:
        self._line.insertSpacing(0, TIGHT + TIGHT // 2)
        self._line.insertWidget(0, name)

    def value(self) -> Any:
        raise NotImplementedError

    def set_value(self, value: Any) -> None:
        """Without a signal."""
        raise NotImplementedError


class ChoiceField(Field):
    def __init__(self, parameter: Parameter) -> None:
        self._values = [*([None] if parameter.default is None else []), *parameter.choices]
        self.box = combo(parameter.name)
        super().__init__(parameter, self.box)
        self.box.currentIndexChanged.connect(self.changed)

    @property
    def room(self) -> int:
        return max(map(self.fontMetrics().horizontalAdvance, self._texts())) + _BOX_MARGINS

    def _texts(self) -> list[str]:
        parameter = self.parameter
        return [parameter.unset if choice is None else choice_label(parameter, choice) for choice in self._values]

    def value(self) -> Any:
        return self._values[self.box.currentIndex()]

    def set_value(self, value: Any) -> None:
        refill(self.box, self._texts(), self._values.index(value) if value in self._values else 0)


class FlagField(Field):
    def __init__(self, parameter: Parameter) -> None:
        self.box = QCheckBox()
        self._text = label(parameter_label(parameter), wrap=True)  # a box's own text would not wrap
        self._text.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        super().__init__(parameter, self.box, self._text)
        self.box.toggled.connect(self.changed)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.box.toggle()

    def value(self) -> Any:
        return self.box.isChecked()

    def set_value(self, value: Any) -> None:
        with QSignalBlocker(self.box):
            self.box.setChecked(bool(value))


class TextField(Field):
    """Holds a value that was set, such as a list, until the user types over it."""

    def __init__(self, parameter: Parameter, *extras: QWidget) -> None:
        self.line = QLineEdit(placeholderText="required" if parameter.required else parameter.unset)
        self._held: Any = None
        self._shown = ""
        super().__init__(parameter, self.line, *extras)
        self.line.returnPressed.connect(self._submit)
        self.line.editingFinished.connect(self._announce)

    @property
    def room(self) -> int:
        buttons = sum(button.maximumWidth() for button in self.findChildren(QToolButton))
        return max(
            super().room, self.fontMetrics().horizontalAdvance(self.line.placeholderText()) + _LINE_MARGINS + buttons
        )

    def value(self) -> Any:
        return self._held if self.line.text() == self._shown else self.line.text().strip() or None

    def set_value(self, value: Any) -> None:
        self.line.setText("" if value is None else self.as_text(value))
        self.line.setCursorPosition(0)
        self._held, self._shown = value, self.line.text()

    def as_text(self, value: Any) -> str:
        if isinstance(value, float):
            return as_typed(value)
        return json.dumps(value, ensure_ascii=False) if isinstance(value, dict) else str(value)

    def _submit(self) -> None:
        self.set_value(self.value())
        self.submitted.emit()

    def _announce(self) -> None:
        if self.line.text() != self._shown:
            self.set_value(self.value())
            self.changed.emit()


class FileField(TextField):
    def __init__(self, parameter: Parameter) -> None:
        super().__init__(parameter, icon_button("folder-open-outline", "Choose a table", self._browse))

    def as_text(self, value: Any) -> str:
        return Path(value).name if isinstance(value, str) else pluralise(len(value), "row")

    def _browse(self) -> None:
        if path := dialogs.ask_table(self, "Choose a table"):
            self.set_value(str(path))
            self.changed.emit()
