"""A form made from a list of parameters."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLabel, QWidget

from guiapp.model import DIRECTION, WEIGHTS, Kind, Parameter, RushmapError
from guiapp.model.arguments import check_value, names_a_file
from guiapp.ui.panels.fields import ChoiceField, Field, FileField, FlagField, TextField
from guiapp.ui.panels.pick_fields import LinksField, PickField
from guiapp.ui.state.document import Document
from guiapp.ui.state.runs.titles import parameter_label
from guiapp.ui.widgets.controls import button, form, label

_WIDTH, _WIDEST_LABEL = 216, 92  # pixels that the side panel has for a label and its field, and for a column of labels


def field_for(parameter: Parameter, document: Document | None) -> Field:
    match parameter.kind:
        case Kind.CHOICE:
            return ChoiceField(parameter)
        case Kind.FLAG:
            return FlagField(parameter)
        case Kind.DEMAND:
            return FileField(parameter)
        case Kind.LINKS if document:
            return LinksField(parameter, document)
        case Kind.NODE | Kind.NODES | Kind.EDGES if document:
            return PickField(parameter, document)
    return TextField(parameter)


class ParameterForm(QWidget):
    """``starting`` replaces some defaults. Fields that only repeat the document's setting are folded away."""

    changed = Signal()
    submitted = Signal()

    def __init__(
        self,
        parameters: Sequence[Parameter],
        document: Document | None = None,
        starting: Mapping[str, Any] | None = None,
    ) -> None:
        super().__init__()
        self.fields = {parameter.name: field_for(parameter, document) for parameter in parameters}
        self._starting = dict(starting or {})
        self._unfolded = False
        self._rows = form()
        self._above: dict[Field, QLabel] = {}
        self._more = button("More options", self._unfold, "link")
        widths = (self.fontMetrics().horizontalAdvance(parameter_label(parameter)) for parameter in parameters)
        self._label_width = max((width for width in widths if width <= _WIDEST_LABEL), default=0)
        for field in self._in_order():
            self._add(field)
            field.changed.connect(self._arrange)
            field.changed.connect(self.changed)
            field.submitted.connect(self.submitted)
        self._rows.addRow(self._more)
        self.setLayout(self._rows)
        self.set_values({})

    def values(self) -> dict[str, Any]:
        """An option that does not apply beside the others has its default."""
        return {name: f.value() if self._applies(f) else f.parameter.default for name, f in self.fields.items()}

    def own_values(self) -> dict[str, Any]:
        """Those that are not what the form started from."""
        return {name: f.value() for name, f in self.fields.items() if f.value() != self._start(f)}

    def set_values(self, values: Mapping[str, Any]) -> None:
        for name, field in self.fields.items():
            field.set_value(values.get(name, self._start(field)))
        self._unfolded |= any(self._folds(self.fields[name]) for name in self.own_values())
        self._arrange()

    def start_from(self, starting: Mapping[str, Any]) -> None:
        self._starting = dict(starting)
        for name, value in starting.items():
            self.fields[name].set_value(value)
        self._arrange()

    def problem(self) -> str:
        """What is wrong with the first value that cannot be used, in the form's own words."""
        for name, value in self.values().items():
            parameter = self.fields[name].parameter
            if value is not None and not names_a_file(parameter.kind, value):
                try:
                    check_value(replace(parameter, name=f"“{parameter_label(parameter)}”"), value)
                except RushmapError as error:
                    return str(error)
        return ""

    def follow_in_tab_order(self, previous: QWidget) -> None:
        """A form made after its neighbours would otherwise come last."""
        direct = Qt.FindChildOption.FindDirectChildrenOnly
        controls = [control for field in self._in_order() for control in field.findChildren(QWidget, options=direct)]
        for before, after in pairwise([previous, *controls, self._more]):
            self.setTabOrder(before, after)

    def pickers(self) -> list[PickField]:
        return [field for field in self.fields.values() if isinstance(field, PickField)]

    def _add(self, field: Field) -> None:
        """In the column of labels if both fit; else straight after its label; else under it."""
        name = label(parameter_label(field.parameter))
        name.setToolTip(field.parameter.help)
        width = name.sizeHint().width()
        if isinstance(field, FlagField):  # it says what it is itself
            self._rows.addRow(field)
        elif width <= _WIDEST_LABEL and self._label_width + field.room <= _WIDTH:
            self._rows.addRow(name, field)
        elif width + field.room <= _WIDTH:
            field.line_up_after(name)
            self._rows.addRow(field)
        else:
            name.setWordWrap(True)
            self._above[field] = name
            self._rows.addRow(name)
            self._rows.addRow(field)

    def _in_order(self) -> list[Field]:
        return sorted(self.fields.values(), key=self._folds)

    def _start(self, field: Field) -> Any:
        return self._starting.get(field.parameter.name, field.parameter.default)

    def _folds(self, field: Field) -> bool:
        parameter = field.parameter
        in_the_bar = parameter.name in (WEIGHTS.name, DIRECTION.name) or parameter.kind is Kind.DEMAND
        return parameter.advanced or (in_the_bar and parameter.name in self._starting)

    def _applies(self, field: Field) -> bool:
        conditions = field.parameter.applies.items()
        return all(self.fields[name].value() in wanted for name, wanted in conditions if name in self.fields)

    def _unfold(self) -> None:
        self._unfolded = True
        self._arrange()

    def _arrange(self) -> None:
        for field in self.fields.values():
            visible = self._applies(field) and (self._unfolded or not self._folds(field))
            for widget in filter(None, (field, self._above.get(field))):
                self._rows.setRowVisible(widget, visible)
        folded = any(self._folds(field) and self._applies(field) for field in self.fields.values())
        self._rows.setRowVisible(self._more, folded and not self._unfolded)
