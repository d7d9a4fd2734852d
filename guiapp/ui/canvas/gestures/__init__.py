"""What a press, drag and release of the mouse does under each tool."""

from __future__ import annotations

from enum import StrEnum

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent

from guiapp.ui.canvas.gestures.base import EXTENDING, Gesture
from guiapp.ui.canvas.gestures.changing import Draw, Erase, Move, NoteGesture
from guiapp.ui.canvas.gestures.pointing import LegendClick, Pan, RubberBand
from guiapp.ui.canvas.scene_view import SceneView
from guiapp.ui.canvas.snapping import Snapping
from guiapp.ui.picture.annotations import annotation_at
from guiapp.ui.picture.legend.painting import members_at
from guiapp.ui.state.selection import Selection


class Tool(StrEnum):
    SELECT = "Select"
    DRAW = "Draw"
    ERASE = "Erase"
    PAN = "Pan"


HINTS = {
    Tool.SELECT: "Click or drag a box to select · drag a node to move it · right-drag to pan · scroll to zoom",
    Tool.DRAW: "Click for a node, then type its name · drag from a node for an edge · Shift-drag to move",
    Tool.ERASE: "Click, or drag across, nodes and edges to erase them",
    Tool.PAN: "Drag to pan · scroll to zoom",
}


def begin(canvas: SceneView, tool: Tool, snapping: Snapping, press: QMouseEvent) -> Gesture:
    point, left = press.position(), press.button() == Qt.MouseButton.LeftButton
    if left and canvas.ready and (members := members_at(canvas.scene, canvas.camera.viewport, point.x(), point.y())):
        return LegendClick(canvas, snapping, press, Selection.of(*members))
    if not left or tool is Tool.PAN or not canvas.ready:
        return Pan(canvas, snapping, press)
    on_node = len(canvas.under(point).nodes) > 0
    if not on_node and (note := annotation_at(canvas.view, point.x(), point.y())) is not None:
        return NoteGesture(canvas, snapping, press, note, erasing=tool is Tool.ERASE)
    if tool is Tool.ERASE:
        return Erase(canvas, snapping, press)
    if tool is Tool.DRAW and not press.modifiers() & EXTENDING:
        return Draw(canvas, snapping, press)
    return Move(canvas, snapping, press) if on_node else RubberBand(canvas, snapping, press)
