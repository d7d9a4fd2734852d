"""Export picture: the figure as it will be, beside the choices that shape it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QLineEdit, QListWidget, QListWidgetItem, QSpinBox, QWidget

from guiapp.model import Progress, pluralise
from guiapp.ui.picture import export
from guiapp.ui.picture.figure import FOOTNOTE, MILLIMETRES_AN_INCH, Figure, Page, lay_out
from guiapp.ui.picture.legend.content import plain_blocks
from guiapp.ui.picture.limits import check_width
from guiapp.ui.picture.projection import Projection
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.viewport import Viewport
from guiapp.ui.state.jobs import Jobs, Task
from guiapp.ui.widgets.controls import STRETCH, column, combo, form, holding, label, row
from guiapp.ui.widgets.dialogs import Dialog

_QUEUE = "figure preview"
_PREVIEW = (600, 480)
_WHOLE, _AS_ON_SCREEN = "The whole network", "As on screen"
_ORIGINAL = Qt.ItemDataRole.UserRole
_AUTOMATIC = 3.5  # the label size's lowest step, which stands for no size


@dataclass(frozen=True)
class FigureChoices:
    figure: Figure
    extension: str = ".png"
    dpi: int = 300
    whole: bool = True
    white: bool = False

    @property
    def pixels(self) -> int:
        return round((self.figure.millimetres or 0) / MILLIMETRES_AN_INCH * self.dpi)

    def page(self, scene_for: Callable[[bool], Scene], seen: Viewport) -> Page:
        return lay_out(scene_for(self.white), self.figure, None if self.whole else seen)


class FigureDialog(Dialog):
    """``scene_for`` gives the scene on white, or else as on screen. It is called in a job."""

    def __init__(
        self, parent: QWidget, jobs: Jobs, scene_for: Callable[[bool], Scene], seen: Viewport, start: FigureChoices
    ) -> None:
        self._jobs, self._scene_for, self._seen = jobs, scene_for, seen
        self.page: Page | None = None
        self.preview, self.outcome = label("Drawing…", "muted"), label(kind="muted", wrap=True)
        self.preview.setAccessibleName("Preview")
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.preview.setFixedSize(*_PREVIEW)
        choices = holding(column(self._make_form(start), self.legend, self.entries, self.outcome))
        choices.setFixedWidth(290)
        content = row(column(self.preview, STRETCH), choices, gap=14)
        super().__init__(parent, "Export picture", content, "Export…", self._check_size)
        self.setMinimumWidth(self.sizeHint().width())
        for box in (self.format, self.extent):
            box.currentIndexChanged.connect(self._redraw)
        for spin in (self.millimetres, self.dpi, self.points):
            spin.valueChanged.connect(self._redraw)
        for signal in (self.title.textChanged, self.white.toggled, self.legend.toggled, self.entries.itemChanged):
            signal.connect(self._redraw)
        self.finished.connect(lambda: jobs.drop(_QUEUE))
        self._wording = dict(start.figure.wording)
        self._redraw()

    def _make_form(self, start: FigureChoices) -> QWidget:
        self.format, self.extent = combo("Format", ("PNG", "SVG", "PDF")), combo("Show", (_WHOLE, _AS_ON_SCREEN))
        self.format.setCurrentText(start.extension[1:].upper())
        self.extent.setCurrentText(_WHOLE if start.whole else _AS_ON_SCREEN)
        self.millimetres = QSpinBox(minimum=20, maximum=2000, suffix=" mm", singleStep=5)
        self.dpi = QSpinBox(minimum=30, maximum=2400, suffix=" dpi", singleStep=50)
        self.points = QDoubleSpinBox(minimum=_AUTOMATIC, maximum=72, suffix=" pt", singleStep=0.5, decimals=1)
        self.points.setSpecialValueText("automatic")
        self.millimetres.setValue(round(start.figure.millimetres or 0))
        self.dpi.setValue(start.dpi)
        self.points.setValue(start.figure.label_points or _AUTOMATIC)
        self.title = QLineEdit(start.figure.title, placeholderText="none")
        self.white, self.legend = QCheckBox("White background"), QCheckBox("Legend (double-click to reword)")
        self.white.setChecked(start.white)
        self.legend.setChecked(start.figure.legend)
        self.entries = QListWidget()
        self.entries.setAccessibleName("Legend entries")
        self.entries.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._form = form()
        fields = {"Format": self.format, "Show": self.extent, "Width": self.millimetres, "Resolution": self.dpi}
        for name, field in (fields | {"Label size": self.points, "Title": self.title}).items():
            field.setAccessibleName(name)
            self._form.addRow(name, field)
        self._form.addRow(self.white)
        return holding(self._form)

    def choices(self) -> FigureChoices:
        for item in map(self.entries.item, range(self.entries.count())):
            shown = item.checkState() == Qt.CheckState.Checked
            self._wording[item.data(_ORIGINAL)] = item.text().strip() if shown else ""
        points = self.points.value() if self.points.value() > _AUTOMATIC else None
        figure = Figure(
            self.millimetres.value(), points, self.title.text(), self.legend.isChecked(), dict(self._wording)
        )
        extension, whole = "." + self.format.currentText().lower(), self.extent.currentText() == _WHOLE
        return FigureChoices(figure, extension, self.dpi.value(), whole, self.white.isChecked())

    def _size(self, choices: FigureChoices) -> tuple[int, int]:
        shape = self.page.viewport.height / self.page.viewport.width if self.page else 1
        return choices.pixels, round(choices.pixels * shape)

    def _check_size(self) -> None:
        if (choices := self.choices()).extension == ".png":
            check_width(*self._size(choices))

    def _redraw(self) -> None:
        choices, ratio, scene_for, seen = self.choices(), self.devicePixelRatioF(), self._scene_for, self._seen
        self._form.setRowVisible(self.dpi, choices.extension == ".png")
        self.entries.setEnabled(choices.figure.legend)
        self.say("")

        def work(progress: Progress) -> tuple[Page, QImage]:
            page = choices.page(scene_for, seen)
            width = min(_PREVIEW[0], _PREVIEW[1] * page.viewport.width / page.viewport.height)
            # Drawn large and then reduced, as print would show it: small text is otherwise lost.
            image = export.image_of(page.scene, page.viewport, round(2 * width * ratio), progress)
            return page, image.scaledToWidth(round(width * ratio), Qt.TransformationMode.SmoothTransformation)

        self._jobs.enqueue(_QUEUE, Task(work, lambda drawn: self._show(*drawn), failed=self.say))

    def _show(self, page: Page, image: QImage) -> None:
        self.page, choices = page, self.choices()
        image.setDevicePixelRatio(self.devicePixelRatioF())
        self.preview.setPixmap(QPixmap.fromImage(image))
        millimetres = page.millimetres or 0
        size = f"{millimetres:.0f} × {millimetres * page.viewport.height / page.viewport.width:.0f} mm"
        size += ", {:,} × {:,} pixels".format(*self._size(choices)) if choices.extension == ".png" else ""
        labels = f"{pluralise(page.named, 'node')} named at {page.label_points:.1f} pt" if page.named else "No labels"
        self.outcome.setText(f"{size}.\n{labels}. {' '.join(page.notes)}")
        self._list_entries(page)

    def _list_entries(self, page: Page) -> None:
        """Those that are listed stay as they are, as one may be being reworded."""
        texts = []
        for block in plain_blocks(Projection(page.scene, page.viewport)):
            texts += [block.title, *(entry.text for entry in block.entries if entry.tally or not block.title)]
        listed = {self.entries.item(place).data(_ORIGINAL) for place in range(self.entries.count())}
        for text in dict.fromkeys([*texts, FOOTNOTE if page.left_out else ""]):
            if text and text not in listed:
                item = QListWidgetItem(self._wording.get(text) or text)
                item.setData(_ORIGINAL, text)
                item.setCheckState(Qt.CheckState.Checked if self._wording.get(text, text) else Qt.CheckState.Unchecked)
                if text != FOOTNOTE:
                    item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
                with QSignalBlocker(self.entries):
                    self.entries.addItem(item)
