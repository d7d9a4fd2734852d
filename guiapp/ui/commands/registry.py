"""Commands as data. Menus, the toolbar, the palette and the list of shortcuts are all made from them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from guiapp.ui.widgets.controls import literal
from guiapp.ui.widgets.look import set_glyph

Keys = QKeySequence.StandardKey
SEPARATOR = None


@dataclass(frozen=True, eq=False)
class Command:
    name: str
    text: str
    run: Callable[[], object]
    keys: Sequence[str | Keys] = ()
    glyph: str | Callable[[], str] = ""
    enabled: Callable[[], object] = lambda: True
    checked: Callable[[], object] | None = None
    detail: Callable[[], str] | None = None  # follows the text, as in "Undo move"
    wording: Callable[[], str] | None = None  # what it would do now, as in "Remove 3 edges"; replaces the text
    short: str = ""  # the text on a button
    about: str = ""  # further words to find it by
    on_canvas: bool = False  # its keys mean something else in lists and buttons, so they act only on the canvas


@dataclass(frozen=True)
class Menu:
    title: str
    items: Sequence[Command | Menu | None] = ()
    fill: Callable[[QMenu], None] | None = None  # for a menu whose items change


class _State(NamedTuple):
    enabled: bool
    text: str
    glyph: str

    @classmethod
    def of(cls, command: Command) -> _State:
        text = f"{command.text} {command.detail()}".strip() if command.detail else command.text
        glyph = command.glyph() if callable(command.glyph) else command.glyph
        return cls(bool(command.enabled()), (command.wording and command.wording()) or text, glyph)


def keys_of(action: QAction) -> str:
    return action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)


class Registry(QObject):
    def __init__(self, window: QWidget, canvas_area: QWidget) -> None:
        super().__init__(window)
        self._window, self._canvas_area = window, canvas_area
        self.actions: dict[str, QAction] = {}
        self.places: dict[str, str] = {}  # the menu that each command is in
        self.menus: dict[str, QMenu] = {}
        self._commands: dict[str, Command] = {}
        self._states: dict[str, _State] = {}

    def __getitem__(self, name: str) -> QAction:
        return self.actions[name]

    def pick(self, names: str) -> list[QAction]:
        return [self.actions[name] for name in names.split()]

    def build(self, menu: Menu, widget: QMenu) -> None:
        self.menus[menu.title] = widget
        if fill := menu.fill:
            widget.aboutToShow.connect(lambda: fill(widget))
        for item in menu.items:
            if item is SEPARATOR:
                widget.addSeparator()
            elif isinstance(item, Menu):
                self.build(item, widget.addMenu(item.title))
            else:
                widget.addAction(self._add(item))
                self.places[item.name] = menu.title.replace("&", "")

    def refresh(self) -> None:
        """This follows every change of state, so Qt hears only of what differs."""
        for name, command in self._commands.items():
            action, state = self.actions[name], _State.of(command)
            if command.checked:  # a click has toggled it already
                action.setChecked(bool(command.checked()))
            if state == self._states.get(name):
                continue
            self._states[name] = state
            action.setEnabled(state.enabled)
            action.setText(literal(state.text))
            if command.wording:
                action.setIconText(action.text())
            if state.glyph:
                set_glyph(action, state.glyph)

    def _add(self, command: Command) -> QAction:
        action = QAction(literal(command.text), self, checkable=command.checked is not None)
        action.setObjectName(command.name)
        action.setWhatsThis(command.about)
        sequences = [
            s
            for key in command.keys
            for s in (QKeySequence.keyBindings(key) if isinstance(key, Keys) else [QKeySequence(key)])
        ]
        action.setShortcuts(list({sequence.toString(): sequence for sequence in sequences}.values()))
        action.setIconText(command.short or command.text.rstrip("…"))
        action.setToolTip(command.text.rstrip("…") + (f" ({keys_of(action)})" if sequences else ""))
        action.setIconVisibleInMenu(command.checked is None)  # an icon would take the tick's place
        if command.on_canvas:
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        (self._canvas_area if command.on_canvas else self._window).addAction(action)
        action.triggered.connect(lambda: self._trigger(command))
        self.actions[command.name], self._commands[command.name] = action, command
        return action

    def _trigger(self, command: Command) -> None:
        if command.enabled():
            command.run()
        self.refresh()
