"""Small parts that every panel is built from."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from PySide6.QtCore import QEvent, QSignalBlocker, Qt
from PySide6.QtGui import QAction, QHelpEvent, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QBoxLayout,
    QComboBox,
    QFormLayout,
    QFrame,
    QHeaderView,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QTableView,
    QToolButton,
    QToolTip,
    QWidget,
)

from guiapp.ui.picture.sentences import in_reading_order
from guiapp.ui.widgets.look import GAP, ROW_HEIGHT, TIGHT, set_glyph
from guiapp.ui.widgets.text import breakable, tooltip

STRETCH = None
_BUTTON, _WIDEST_LIST = 26, 480
_COMBO = QStyle.ComplexControl.CC_ComboBox


class PlainLabel(QLabel):
    """Labels and file names come from users. They are never read as markup, and never turn a sentence round."""

    def __init__(self) -> None:
        super().__init__()
        self._text = ""
        self.setTextFormat(Qt.TextFormat.PlainText)

    def setText(self, text: str) -> None:
        if text == self._text:
            return
        self._text = text
        super().setText(in_reading_order(breakable(text) if self.wordWrap() else text))

    def text(self) -> str:
        return self._text


def label(text: str = "", kind: str = "", wrap: bool = False) -> QLabel:
    widget = PlainLabel()
    widget.setProperty("kind", kind)
    widget.setWordWrap(wrap)
    widget.setText(text)
    if wrap:
        widget.setMinimumWidth(1)
        widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return widget


def set_kind(widget: QWidget, kind: str) -> None:
    """Changes which rule of the style sheet applies."""
    if widget.property("kind") != kind:
        widget.setProperty("kind", kind)
        widget.style().polish(widget)


def literal(text: str) -> str:
    """For menus and buttons, where an ampersand would mark a shortcut."""
    return in_reading_order(text).replace("&", "&&")


def button(text: str, pressed: Callable[[], object], kind: str = "") -> QPushButton:
    widget = QPushButton(literal(text))
    widget.setProperty("kind", kind)
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: pressed())
    return widget


def icon_button(glyph: str, name: str, pressed: Callable[[], object] | None = None) -> QToolButton:
    widget = QToolButton()
    widget.setFixedSize(_BUTTON, _BUTTON)
    set_glyph(widget, glyph)
    widget.setToolTip(name)
    widget.setAccessibleName(name)
    if pressed:
        widget.clicked.connect(lambda: pressed())
    return widget


def action_button(action: QAction, with_text: bool = False) -> QToolButton:
    widget = QToolButton()
    widget.setMinimumHeight(_BUTTON)
    widget.setDefaultAction(action)
    widget.setAccessibleName(action.iconText())
    if with_text:
        widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return widget


class _Combo(QComboBox):
    """A text that is too long for the box is elided, and shown whole under the pointer."""

    def shown_text(self) -> str:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        field = self.style().subControlRect(_COMBO, option, QStyle.SubControl.SC_ComboBoxEditField, self)
        room = field.width() - (0 if option.currentIcon.isNull() else option.iconSize.width() + TIGHT)
        return self.fontMetrics().elidedText(option.currentText, Qt.TextElideMode.ElideRight, room + 1)

    def paintEvent(self, _: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        option.currentText = self.shown_text()
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(_COMBO, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and self.shown_text() != self.currentText():
            assert isinstance(event, QHelpEvent)
            QToolTip.showText(event.globalPos(), tooltip(self.currentText()), self)
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling a panel must not change the options that pass under the pointer

    def showPopup(self) -> None:
        """The list is as wide as its items, which a narrow box would cut short."""
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 2 * GAP, _WIDEST_LIST))
        super().showPopup()


def combo(name: str, items: Iterable[str] = ()) -> QComboBox:
    widget = _Combo()
    widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    widget.setAccessibleName(name)
    widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    widget.setMinimumContentsLength(4)
    widget.setMaxVisibleItems(18)
    widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    widget.addItems(list(items))
    return widget


def refill(widget: QComboBox, items: Iterable[str], index: int) -> None:
    """Without a signal."""
    with QSignalBlocker(widget):
        if (items := list(items)) != [widget.itemText(row) for row in range(widget.count())]:
            widget.clear()
            widget.addItems(items)
        widget.setCurrentIndex(index)


def _box(
    direction: QBoxLayout.Direction, parts: tuple[QWidget | QLayout | None, ...], margin: int, gap: int
) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(gap)
    for part in parts:
        if part is STRETCH:
            box.addStretch(1)
        elif isinstance(part, QLayout):
            box.addLayout(part)
        else:
            box.addWidget(part)
    return box


def row(*parts: QWidget | QLayout | None, margin: int = 0, gap: int = GAP) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, parts, margin, gap)


def column(*parts: QWidget | QLayout | None, margin: int = 0, gap: int = GAP) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, margin, gap)


def form() -> QFormLayout:
    layout = QFormLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setHorizontalSpacing(GAP)
    layout.setVerticalSpacing(TIGHT)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout


def holding(layout: QLayout, name: str = "") -> QFrame:
    frame = QFrame()
    frame.setObjectName(name)
    frame.setLayout(layout)
    return frame


def scrolling(layout: QLayout) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(holding(layout))
    return area


def discard(widget: QWidget) -> None:
    widget.hide()
    widget.deleteLater()


def style_table(table: QTableView, name: str) -> None:
    table.setAccessibleName(name)
    table.setShowGrid(False)
    table.setWordWrap(False)
    table.setTabKeyNavigation(False)
    table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    table.horizontalHeader().setHighlightSections(False)
    table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
    table.verticalHeader().hide()
    table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    table.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)


def finish_typing() -> None:
    """Makes a label or cell that is being typed take effect."""
    if isinstance(focus := QApplication.focusWidget(), QLineEdit):
        focus.clearFocus()
