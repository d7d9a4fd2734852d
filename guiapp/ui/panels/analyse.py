"""The list of methods, and the chosen one's meaning and options."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from guiapp import methods
from guiapp.model import Kind, Method
from guiapp.model.time_left import roughly
from guiapp.ui.panels.form import ParameterForm
from guiapp.ui.panels.method_list import MethodList
from guiapp.ui.panels.pick_fields import PickField
from guiapp.ui.state.messages import Message, Tone
from guiapp.ui.state.runs.analysis import TOPIC
from guiapp.ui.state.runs.notices import quicker_way
from guiapp.ui.state.runs.run import Request
from guiapp.ui.state.runs.titles import parameter_label
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.controls import STRETCH, button, column, discard, holding, label, literal, scrolling, set_kind
from guiapp.ui.widgets.look import GAP, ROOM, TIGHT

_PICKING = "picking"
_LONG_WAIT = 30  # seconds, beyond which a quicker method is named


class AnalysePanel(QWidget):
    picking = Signal()  # the canvas is wanted for pointing
    started = Signal()
    described = Signal(str)  # the method that is shown here from now on

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._remembered: dict[str, dict[str, Any]] = {}  # by method, the options that the user set
        self.list = MethodList()
        self.method = methods.find(methods.DEFAULT)
        self.form = ParameterForm(())
        self._title, self._sentence = label(kind="headline", wrap=True), label(wrap=True)
        self._reading, self.citation = label(kind="muted", wrap=True), label(kind="muted", wrap=True)
        self._source = button("Source", self._unfold_citation, "link")
        self.note = label(wrap=True)  # why the method has not started
        self.instead = button("", self._take_quicker_way, "link")
        self.run_button = button("Run", self.run, "primary")
        self._details = column(
            self._title, self._sentence, self.form, self._reading, self._source, self.citation, STRETCH, margin=ROOM
        )
        self._scroll = scrolling(self._details)
        footer = column(self.note, self.instead, self.run_button, gap=TIGHT)
        footer.setContentsMargins(ROOM, TIGHT, ROOM, GAP)
        layout = column(holding(column(self.list, margin=TIGHT), "methods"), self._scroll, footer, gap=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.list.browsed.connect(self.show_method)
        self.list.chosen.connect(self._choose)
        bench.analysis.requested.connect(self._follow_request)
        bench.analysis.presented.connect(self._follow_answer)
        bench.document.replaced.connect(self._forget)
        bench.document.setting_changed.connect(self._follow_setting)
        bench.document.restructured.connect(self._follow_edit)
        self._describe(self.method)
        self.show_method(self.method.name)

    def show_method(self, name: str, values: Mapping[str, Any] | None = None) -> None:
        if name != self.method.name:
            self._remembered[self.method.name] = self.form.own_values()
            self._describe(methods.find(name))
        if values is not None:
            self.form.set_values(values)
        self.list.families[self.method.family].setExpanded(True)
        self.list.setCurrentItem(self.list.rows[name])

    def launch(self, name: str, options: Mapping[str, Any] | None = None) -> None:
        self.show_method(name)
        if options:
            self.form.set_values({**self.form.own_values(), **options})
        self._choose()

    def run(self) -> None:
        """Runs the shown method, or first asks for the nodes that it cannot do without."""
        self.stop_picking()
        if missing := self._missing():
            missing[0].arm()
        elif problem := self.form.problem():
            self._say(problem, "problem")
        else:
            self._bench.analysis.run(self._request())
            self.started.emit()

    def stop_picking(self) -> None:
        for field in self.form.pickers():
            field.pick.setChecked(False)
        self._bench.messages.dismiss(_PICKING)

    def _request(self) -> Request:
        return Request(self.method.name, self.form.values())

    def _missing(self) -> list[PickField]:
        empty = {field.parameter.name: field for field in self.form.pickers() if field.value() is None}
        missing = [field for field in empty.values() if field.parameter.required]
        alternatives = self.method.one_of
        return missing + ([empty[name] for name in alternatives] if empty.keys() >= set(alternatives) else [])

    def _choose(self) -> None:
        """Selected nodes fill the required ones, if there are just as many, and the selection fills alternatives."""
        for field in self._missing():
            if field.takes_several:
                field.copy_selection()
        required = [f for f in self.form.pickers() if f.parameter.required and f.parameter.kind is Kind.NODE]
        document = self._bench.document
        if len(required) == len(document.selection.nodes):
            for field, node in zip(required, document.selection.nodes, strict=True):
                field.set_value(document.network.ids[node])
        self._run_if_quick()

    def _run_if_quick(self) -> None:
        """Otherwise it says how long a run would take, and waits for the Run button."""
        analysis, request = self._bench.analysis, self._request()
        if self._missing() or self.form.problem() or analysis.is_quick_to_run(request):
            return self.run()
        seconds = analysis.expected_seconds(request)
        self._say(f"This will take {roughly(seconds)} here, so it has not started.")
        if seconds > _LONG_WAIT and (way := quicker_way(request)):
            self.instead.setText(literal(f"Quicker: {way[0]}"))
            self.instead.show()

    def _take_quicker_way(self) -> None:
        if way := quicker_way(self._request()):
            self.launch(way[1].method, way[1].parameters)

    def _describe(self, method: Method) -> None:
        self.stop_picking()
        self._drop_problems()
        self.method, document = method, self._bench.document
        self._title.setText(method.title)
        self._sentence.setText(method.sentence)
        self._reading.setText(method.reading)
        self.citation.setText(method.citation)
        self.citation.hide()
        old, self.form = self.form, ParameterForm(method.parameters, document, document.starting_values(method))
        self._details.replaceWidget(old, self.form)
        discard(old)
        suggested = method.suggested(document.network) if method.suggested else {}
        self.form.set_values(self._remembered.get(method.name, suggested))
        self.form.setVisible(bool(method.parameters))
        self.form.changed.connect(self._options_changed)
        self.form.submitted.connect(self.run)
        self._scroll.verticalScrollBar().setValue(0)
        self.form.follow_in_tab_order(self.list)
        for field in self.form.pickers():
            field.armed.connect(self._prompt)
        self.described.emit(method.name)

    def _unfold_citation(self) -> None:
        self.citation.setVisible(self.citation.isHidden())
        QTimer.singleShot(0, self, lambda: self._scroll.ensureWidgetVisible(self.citation))  # once it has its place

    def _say(self, note: str = "", kind: str = "", verb: str = "Run") -> None:
        self.note.setText(note)
        set_kind(self.note, kind)
        self.note.setVisible(bool(note))
        self.instead.hide()
        self.run_button.setText(verb)

    def _drop_problems(self) -> None:
        """A refusal was of the method and options as they were."""
        self._say()
        messages = self._bench.messages
        if any(message.topic == TOPIC and message.tone is Tone.PROBLEM for message in messages.shown):
            messages.dismiss(TOPIC)

    def _prompt(self, field: PickField) -> None:
        for other in self.form.pickers():
            other.pick.setChecked(other is field)
        offers = {"Done": self.run} if field.takes_several else {}
        text = f"{parameter_label(field.parameter)}: {field.prompt}."
        self._bench.messages.post(Message(text, offers=offers, topic=_PICKING))
        self.picking.emit()

    def _options_changed(self) -> None:
        self._drop_problems()
        if any(field.pick.isChecked() for field in self.form.pickers()):
            return
        self._bench.messages.dismiss(_PICKING)
        shown = self._bench.analysis.shown
        answered = shown is not None and shown.result.method == self.method.name
        following = answered and shown is not None and self._bench.analysis.is_quick(shown)
        if problem := self.form.problem():
            self._say(problem, "problem")
        elif following or any(field.parameter.required for field in self.form.pickers()):
            self._run_if_quick()
        elif answered:
            self._say(verb="Run with the new options")

    def _follow_request(self, request: Request) -> None:
        self._say()
        if request.method in self.list.rows:
            defaults = {parameter.name: parameter.default for parameter in methods.find(request.method).parameters}
            self.show_method(request.method, defaults | dict(request.parameters))

    def _follow_answer(self) -> None:
        """An answer can also come unasked, as a drawing's first does, or while another method is being read about."""
        shown = self._bench.analysis.shown
        if shown and shown.result.method != self.method.name:
            self._follow_request(shown.request)

    def _follow_setting(self) -> None:
        document = self._bench.document
        for name, values in self._remembered.items():
            for settled in document.starting_values(methods.find(name)):
                values.pop(settled, None)
        self.form.start_from(document.starting_values(self.method))
        self._drop_problems()

    def _follow_edit(self) -> None:
        if not self.form.problem():
            self._say()

    def _forget(self) -> None:
        """Options name nodes and counts of the network they were set for."""
        self._remembered.clear()
        self._describe(self.method)
