"""A widget that shows a scene: the renderer's latest picture where the camera now looks, with what is pointed at."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QInputDevice, QNativeGestureEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from guiapp.model import Floats, Ints
from guiapp.ui.canvas import overlay
from guiapp.ui.canvas.camera import Camera
from guiapp.ui.canvas.card import paint_card
from guiapp.ui.canvas.explaining import Explainer, paint_explanation
from guiapp.ui.canvas.renderer import MOST_OUTLINED, Renderer
from guiapp.ui.canvas.tween import Tween
from guiapp.ui.picture.appearance import Part
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.state.selection import Selection
from guiapp.ui.state.workbench import Workbench


class SceneView(QWidget):
    menu_requested = Signal(QPoint)
    edit_requested = Signal()  # of the selected node's label or edges' weight
    note_requested = Signal(int)  # the editing of this annotation
    node_drawn = Signal(int)
    resized = Signal()

    def __init__(self, bench: Workbench, camera: Camera | None = None) -> None:
        """Views that share a camera zoom and pan together."""
        super().__init__()
        self.bench = bench
        self.scene = bench.scene_controller.scene
        self.camera = camera or Camera(self.scene, self)
        self.renderer = Renderer(bench.jobs, self)
        self.tween = Tween(self.show_scene, self)
        self.explainer = Explainer(bench.jobs, self)
        self.explainer.changed.connect(self.update)
        self.hover: overlay.Hover | None = None
        self.pointer: QPointF | None = None
        self._tinted = False
        # Pointer moves come faster than a large network can be searched, so only the latest is looked up.
        self._hover_timer = QTimer(self, singleShot=True, interval=0)
        self._hover_timer.timeout.connect(self._find_hover)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.renderer.changed.connect(self.update)
        self.camera.moved.connect(self._redraw)

    @property
    def view(self) -> Projection:
        picture = self.renderer.picture
        plates = picture.plates if picture and picture.scene.network.graph is self.scene.network.graph else None
        return Projection(self.scene, self.camera.viewport, plates)

    @property
    def ready(self) -> bool:
        """Whether what is shown can be pointed at."""
        return True

    @property
    def selection(self) -> Selection:
        return self.bench.document.selection

    @property
    def busy(self) -> bool:
        """Whether the pointer is at work, so that nothing should pop up under it."""
        return False

    def under(self, point: QPointF, edges: bool = True) -> Selection:
        if self.ready and (node := self.view.node_at(point.x(), point.y())) is not None:
            return Selection.of(Part.NODES, [node])
        if self.ready and edges and (edge := self.view.edge_at(point.x(), point.y())) is not None:
            return Selection.of(Part.EDGES, [edge])
        return Selection()

    def places_of(self, selection: Selection) -> Floats:
        graph, edges = self.scene.column_table.network.graph, selection.edges
        return self.scene.positions[np.concatenate([selection.nodes, graph.sources[edges], graph.targets[edges]])]

    def displace(self, nodes: Ints, shift: Floats) -> None:
        """Shows nodes being dragged. The document hears of it only when they are dropped."""
        scene = self.bench.scene_controller.scene
        positions = scene.positions.copy()
        positions[nodes] += shift
        self.camera.fitting = False
        self.tween.go(self.scene, replace(scene, positions=positions), at_once=True)

    def show_scene(self, scene: Scene) -> None:
        self.scene = scene
        self._redraw()

    def point_at(self, point: QPointF | None) -> None:
        self.pointer = point
        self._hover_timer.start(0)

    def follow_selection(self) -> None:
        if self._tinted or len(self.selection) > MOST_OUTLINED:
            self._redraw()
        self.update()

    def _redraw(self) -> None:
        if self.ready:
            self._tinted = len(self.selection) > MOST_OUTLINED
            self.renderer.request(self.scene, self.camera.viewport, self.devicePixelRatioF(), self.selection)
        self.hover = None
        self._hover_timer.start(60)
        self.update()

    def _pointed_at(self) -> Selection:
        return self.under(self.pointer) if self.pointer is not None and not self.busy else Selection()

    def _find_hover(self) -> None:
        found = self._pointed_at()
        part = Part.NODES if len(found.nodes) else Part.EDGES
        if not len(found):
            self.hover = None
        elif not self.hover or (self.hover.part, self.hover.row) != (part, found.rows(part)[0]):
            self.hover = overlay.Hover.over(self.scene, part, int(found.rows(part)[0]))
        self.explainer.ask(self.scene, int(found.nodes[0]) if len(found.nodes) else None)
        self.update()

    def paintEvent(self, _: QPaintEvent) -> None:
        theme, viewport = self.scene.theme, self.camera.viewport
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), qcolour(theme.canvas))
            picture = self.renderer.picture
            if picture is None:
                painter.setPen(qcolour(theme.muted))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, "Arranging the network…")
                return
            # While the camera follows a layout, an older picture is of other positions too, and is best left as it is.
            old = viewport if self.camera.fitting else picture.viewport
            corners = viewport.to_screen(np.array([old.to_plane(0, 0), old.to_plane(old.width, old.height)]))
            painter.drawImage(QRectF(QPointF(*corners[0]), QPointF(*corners[1])), picture.image)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.ready and len(self.selection) and not self._tinted:
                overlay.paint_selection(painter, self.view, self.selection)
            if self.ready:
                self.paint_tools(painter)
            hover = self.hover if self.ready and not self.busy else None
            why = self.explainer.explanation if hover and hover.part is Part.NODES else None
            if hover and why:
                paint_explanation(painter, self.view, why, hover.row)
            elif hover:
                overlay.paint_hover(painter, self.view, hover)
            if hover or len(self.selection):
                overlay.restore_words(painter, picture, viewport)
            if legend := self.renderer.legend:
                legend.paint(painter, viewport)
            if hover and self.pointer is not None:
                paint_card(painter, self.view, hover, self.pointer, why.lines if why else ())

    def paint_tools(self, painter: QPainter) -> None:
        """Whatever a subclass draws over the picture."""

    def resizeEvent(self, _: QResizeEvent) -> None:
        self.camera.resize(self.width(), self.height())
        self.resized.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """A wheel zooms, and two fingers on a trackpad pan. Windows sends a pinch as the wheel with Ctrl."""
        turn, pixels = event.angleDelta(), event.pixelDelta()
        fingers = (
            event.phase() != Qt.ScrollPhase.NoScrollPhase
            or event.deviceType() == QInputDevice.DeviceType.TouchPad
            or turn.x()
        )
        if fingers and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            shift = QPointF(turn) / 2 if pixels.isNull() else QPointF(pixels)
            self.camera.pan(shift.x(), shift.y())
        else:
            self.camera.zoom(1.0018 ** turn.y(), (event.position().x(), event.position().y()))

    def leaveEvent(self, _: QEvent) -> None:
        self.point_at(None)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self.camera.zoom(1 + event.value(), (event.position().x(), event.position().y()))
            return True
        if event.type() == QEvent.Type.DevicePixelRatioChange:
            self._redraw()
        return super().event(event)
