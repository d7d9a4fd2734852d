"""The canvas: the document's scene, which passes the mouse to gestures and typed names to the editor."""

from __future__ import annotations

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent, QPainter

from guiapp.ui.canvas import gestures, overlay
from guiapp.ui.canvas.editor import InPlaceEditor
from guiapp.ui.canvas.gestures import Tool
from guiapp.ui.canvas.gestures.base import Gesture
from guiapp.ui.canvas.renderer import MOST_OUTLINED
from guiapp.ui.canvas.scene_view import SceneView
from guiapp.ui.canvas.snapping import Snapping
from guiapp.ui.picture.scene import Scene
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench

_CURSORS = {
    Tool.SELECT: Qt.CursorShape.ArrowCursor,
    Tool.DRAW: Qt.CursorShape.CrossCursor,
    Tool.ERASE: Qt.CursorShape.PointingHandCursor,
    Tool.PAN: Qt.CursorShape.OpenHandCursor,
}
_COMMAND_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.MetaModifier | Qt.KeyboardModifier.AltModifier
_MODIFIERS = (Qt.Key.Key_Shift, Qt.Key.Key_CapsLock, Qt.Key.Key_AltGr)


class Canvas(SceneView):
    tool_changed = Signal()

    def __init__(self, bench: Workbench) -> None:
        self.unnamed: int | None = None  # the node just added, which typing would name
        super().__init__(bench)
        self.tool = Tool.DRAW
        self.editor = InPlaceEditor(self)
        self.snapping = Snapping(bench.settings)
        self._gesture: Gesture | None = None
        self._was_ready = False
        self._repeats = ""  # the key that added that node, which adds another
        self.setAccessibleName("Network canvas")
        self.setMinimumSize(320, 200)
        self.edit_requested.connect(self.editor.open)
        self.note_requested.connect(self.editor.open_note)
        self.node_drawn.connect(self.await_name)
        bench.scene_controller.changed.connect(self._follow_scene)
        bench.layout_runner.started.connect(self.camera.fit)
        bench.document.replaced.connect(self._start_afresh)
        bench.document.restructured.connect(self.interrupt)
        bench.document.selected.connect(self.follow_selection)
        self.set_tool(Tool.DRAW)

    @property
    def ready(self) -> bool:
        """Whether what is shown is the document's network."""
        document = self.bench.document
        return document.placed and self.scene.column_table.network.graph is document.network.graph

    @property
    def busy(self) -> bool:
        return self._gesture is not None or self.editor.isVisible()

    @property
    def spot(self) -> tuple[float, float]:
        """Where something added by a command goes: under the pointer, or else in the middle."""
        return (self.width() / 2, self.height() / 2) if self.pointer is None else (self.pointer.x(), self.pointer.y())

    def set_tool(self, tool: Tool) -> None:
        self.tool, self.unnamed = tool, None
        self.setCursor(_CURSORS[tool])
        self.tool_changed.emit()

    def await_name(self, node: int, repeats: str = "") -> None:
        self.unnamed, self._repeats, self.hover = node, repeats, None
        self.setFocus()
        self.update()

    def reveal_selection(self, close: bool = False) -> None:
        if self.ready and 0 < len(self.selection) <= MOST_OUTLINED:
            self.camera.reveal(self.places_of(self.selection), close)

    def interrupt(self) -> bool:
        """Abandons a drag, a naming or an edit in place, and says whether there was one."""
        dragging, typing = self._gesture is not None, self.editor.isVisible() or self.unnamed is not None
        self._gesture = self.hover = self.unnamed = None
        self.editor.abandon()
        if dragging:
            self._follow_scene()
        self.update()
        return dragging or typing

    def _start_afresh(self) -> None:
        self.interrupt()
        self.renderer.clear()
        self.camera.fitting, self._was_ready = True, False
        self.set_tool(Tool.SELECT if self.bench.document.network.node_count else Tool.DRAW)
        self.update()

    def _follow_scene(self) -> None:
        self.tween.go(self.scene, self.bench.scene_controller.scene, at_once=not self._was_ready)

    def show_scene(self, scene: Scene) -> None:
        self.scene = scene
        self.camera.watch(scene)
        self._was_ready = self.ready
        super().show_scene(scene)

    def _pointed_at(self) -> Selection:
        found = super()._pointed_at()
        return Selection() if self.unnamed in found.nodes.tolist() else found  # a card would hide what is typed

    def paint_tools(self, painter: QPainter) -> None:
        self.snapping.paint(painter, self.view, guides=self._gesture is not None)
        if self._gesture:
            self._gesture.paint(painter)
        elif self.tool is Tool.DRAW and not self.scene.network.node_count:
            overlay.paint_invitation(painter, self.view)
        elif self.unnamed is not None:
            overlay.paint_naming_hint(painter, self.view, self.unnamed)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._gesture is None:
            self.pointer, self.hover, self.unnamed = event.position(), None, None
            self._gesture = gestures.begin(self, self.tool, self.snapping, event)
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.point_at(event.position())
        if self._gesture:
            self._gesture.move(event)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._gesture and event.button() == self._gesture.button:
            self._gesture.move(event)
            gesture, self._gesture = self._gesture, None
            gesture.finish()
            self.update()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """The right button's menu comes from its gesture, which knows a click from a drag."""
        if event.reason() == QContextMenuEvent.Reason.Keyboard:
            self.menu_requested.emit(self.mapToGlobal(self.rect().center()))

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.unnamed = None
        super().focusOutEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and self.unnamed is not None and self._takes_for_name(event):
            event.accept()
            return True
        return super().event(event)

    def _takes_for_name(self, event: QKeyEvent) -> bool:
        """Letters are shortcuts, except straight after a node is added. Any other key ends that moment."""
        assert self.unnamed is not None
        text = event.text()
        names = text.isalnum() and text != self._repeats and not (event.modifiers() & _COMMAND_KEYS and text.isascii())
        names = names or event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_F2)
        if names and event.type() == QEvent.Type.KeyPress:
            self.editor.open_on_node(self.unnamed, text if text.isalnum() else None)
        elif (
            not names and event.type() != QEvent.Type.KeyRelease and event.key() not in (*_MODIFIERS, Qt.Key.Key_Escape)
        ):
            self.unnamed = None
            self.update()
        return names
