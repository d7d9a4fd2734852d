"""One scale of spacing and type, the icons, and the theme applied to the whole application."""

from __future__ import annotations

from string import Template

import qtawesome
from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QIcon, QPalette
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from guiapp.model.resources import resource
from guiapp.ui.picture.colours import mixed
from guiapp.ui.picture.theme import DARK, LIGHT, Theme, qcolour
from guiapp.ui.state.storage.settings import Settings

TIGHT, GAP, ROOM = 4, 8, 12
ROW_HEIGHT = 24
THEMES = ("System", "Light", "Dark")


def application() -> QApplication:
    instance = QApplication.instance()
    assert isinstance(instance, QApplication)
    return instance


def icon(glyph: str, role: QPalette.ColorRole = QPalette.ColorRole.WindowText) -> QIcon:
    palette = application().palette()
    disabled = palette.color(QPalette.ColorGroup.Disabled, QPalette.ColorRole.WindowText)
    return qtawesome.icon(f"mdi6.{glyph}", color=palette.color(role), color_disabled=disabled)


def set_glyph(target: QAction | QAbstractButton, glyph: str) -> None:
    """Gives an icon that follows the theme."""
    if target.property("glyph") != glyph:
        target.setProperty("glyph", glyph)
        target.setIcon(icon(glyph))


def repaint_glyphs(window: QWidget) -> None:
    targets: list[QAction | QAbstractButton] = [*window.findChildren(QAction), *window.findChildren(QAbstractButton)]
    for target in targets:
        if glyph := target.property("glyph"):
            target.setIcon(icon(glyph))


class Look(QObject):
    changed = Signal()

    def __init__(self, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self._settings = settings
        self.theme = LIGHT
        application().styleHints().colorSchemeChanged.connect(self.apply)
        self.apply()

    @property
    def choice(self) -> str:
        return self._settings.text("theme", THEMES[0])

    def choose(self, choice: str) -> None:
        self._settings.set("theme", choice)
        self.apply()

    def apply(self) -> None:
        app = application()
        system_is_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self.theme = DARK if self.choice == "Dark" or (self.choice != "Light" and system_is_dark) else LIGHT
        style_sheet = _style_sheet(self.theme)
        if app.styleSheet() != style_sheet:
            if not app.styleSheet():
                app.setStyle("Fusion")
                font = app.font()
                font.setPixelSize(13)
                app.setFont(font)
            app.setPalette(_palette(self.theme))
            app.setStyleSheet(style_sheet)
        self.changed.emit()


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(qcolour(theme.panel), qcolour(theme.panel))
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), theme.text),
        ((role.Base, role.Button, role.ToolTipBase), theme.field),
        ((role.Highlight, role.Link, role.Accent), theme.accent),
        ((role.HighlightedText,), theme.on_accent),
        ((role.PlaceholderText,), theme.muted),
    ):
        for each in roles:
            palette.setColor(each, qcolour(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, qcolour(mixed(theme.muted, theme.panel, 0.45)))
    return palette


def _style_sheet(theme: Theme) -> str:
    colours = {name: value for name, value in vars(theme).items() if name != "dark"}
    colours |= {
        "hover": mixed(theme.panel, theme.text, 0.08),
        "chosen": mixed(theme.field, theme.accent, 0.2),
        "faint": mixed(theme.muted, theme.panel, 0.45),
        "warning_tint": mixed(theme.field, theme.warning, 0.14),
        "removed_tint": mixed(theme.field, theme.removed, 0.12),
    }
    values = {name: f"#{int(colour):06x}" for name, colour in colours.items()}
    template = Template(resource("style.qss").read_text(encoding="utf-8"))
    return template.substitute(values, icons=resource("icons").as_posix())
