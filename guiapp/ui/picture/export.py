"""Pictures as files."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image
from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from guiapp.formats.core.atomic import replacing
from guiapp.model import Progress, RushmapError
from guiapp.ui.picture.animation import Animation
from guiapp.ui.picture.figure import MILLIMETRES_AN_INCH, UNITS_AN_INCH, Page
from guiapp.ui.picture.legend.painting import paint_legends
from guiapp.ui.picture.limits import check_width
from guiapp.ui.picture.paint import paint, render
from guiapp.ui.picture.scene import Scene
from guiapp.ui.picture.sentences import printable
from guiapp.ui.picture.surfaces import Surface
from guiapp.ui.picture.text import pixel_font
from guiapp.ui.picture.theme import qcolour
from guiapp.ui.picture.viewport import Viewport

PICTURE_FORMATS = {"PNG picture": (".png",), "SVG drawing": (".svg",), "PDF document": (".pdf",)}
MOST_GIF_FRAMES = 240
_CAPTION_HEIGHT = 72


def image_of(scene: Scene, viewport: Viewport, width: int, progress: Progress) -> QImage:
    ratio = width / viewport.width
    check_width(width, round(viewport.height * ratio))
    image = render(scene, viewport, ratio, progress.check).image
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_legends(painter, scene, viewport)
    image.setDevicePixelRatio(1)
    return image


def content_of(page: Page, path: Path, width: int, progress: Progress) -> bytes:
    """What a file of this name would hold: PNG, SVG or PDF by extension. ``width`` is a PNG's, in pixels."""
    scene, viewport = page.scene, page.viewport

    def draw(painter: QPainter) -> None:
        paint(Surface(painter, progress.check), scene, viewport)
        paint_legends(painter, scene, viewport)

    if path.suffix.lower() != ".png":
        return drawing_of(draw, QSizeF(viewport.width, viewport.height), path, page.millimetres)
    dpi = None if page.millimetres is None else width * MILLIMETRES_AN_INCH / page.millimetres
    return _png(image_of(scene, viewport, width, progress), dpi)


def save_image(image: QImage, path: Path) -> None:
    save_bytes(_png(image), path)


def _png(image: QImage, dpi: float | None = None) -> bytes:
    content = BytesIO()
    # Unlike Qt's, Pillow's encoder lets other threads run.
    _as_pillow(image).save(content, "PNG", dpi=dpi and (dpi, dpi))
    return content.getvalue()


def save_bytes(content: bytes, path: Path) -> None:
    with replacing(path) as file:
        file.write(content)


def drawing_of(draw: Callable[[QPainter], None], size: QSizeF, path: Path, millimetres: float | None = None) -> bytes:
    """The content of an SVG or PDF file, as the path's extension asks. By default it has 96 units an inch."""
    scale = 1.0 if millimetres is None else millimetres / MILLIMETRES_AN_INCH * UNITS_AN_INCH / size.width()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    device: QSvgGenerator | QPdfWriter
    if path.suffix.lower() == ".svg":
        device = QSvgGenerator()
        device.setOutputDevice(buffer)
        fine = 1 if millimetres is None else 100  # the size is a whole number of dots
        device.setResolution(UNITS_AN_INCH * fine)
        device.setSize((size * scale * fine).toSize())
        device.setViewBox(QRectF(0, 0, size.width(), size.height()))
        device.setDescription("Drawn with Rushmap")
    elif path.suffix.lower() == ".pdf":
        device = QPdfWriter(buffer)
        device.setResolution(UNITS_AN_INCH)
        points = size * scale * 72 / UNITS_AN_INCH
        device.setPageSize(QPageSize(points, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch))
        device.setPageMargins(QMarginsF())
    else:
        raise RushmapError(f"{path.name}: a picture is saved as .png, .svg or .pdf.")
    device.setTitle(printable(path.stem))
    with QPainter(device) as painter:
        if isinstance(device, QPdfWriter):
            painter.scale(scale, scale)
        draw(painter)
    return bytes(buffer.data().data())


def save_steps(animation: Animation, viewport: Viewport, path: Path, progress: Progress) -> tuple[str, ...]:
    """An animated GIF, or else PNG files numbered after ``path``. Returns notes."""
    count = len(animation)
    viewport = _holding_every_shot(animation, viewport)
    if path.suffix.lower() != ".gif":
        paths = [path.with_name(f"{path.stem}-{shot:0{max(len(str(count)), 2)}}.png") for shot in range(1, count + 1)]
        if taken := next((each for each in paths if each.exists()), None):
            raise RushmapError(f"{taken.name} already exists. Choose another name or folder for the numbered pictures.")
        for each, image in zip(paths, _captioned(animation, list(range(count)), viewport, 2, progress), strict=True):
            save_image(image, each)
        return ()
    shown = np.unique(np.linspace(0, count - 1, min(count, MOST_GIF_FRAMES)).round().astype(int)).tolist()
    frames = (
        _as_pillow(image).quantize(dither=Image.Dither.NONE)
        for image in _captioned(animation, shown, viewport, 1, progress)
    )
    pause = int(np.clip(20_000 / len(shown), 100, 1800))
    with replacing(path) as file:
        durations = [pause] * (len(shown) - 1) + [3000]
        next(frames).save(file, "GIF", save_all=True, append_images=frames, duration=durations, loop=0)
    return (
        () if len(shown) == count else (f"The GIF holds {len(shown)} evenly spaced steps; numbered pictures hold all.",)
    )


def _holding_every_shot(animation: Animation, viewport: Viewport) -> Viewport:
    if animation.shells is None and not animation.appearance.drift:
        return viewport
    scenes = [animation.shot(index)[0] for index in (0, max(len(animation) - 2, 0), len(animation) - 1)]
    return viewport.fitted(np.vstack([scene.positions for scene in scenes]), scenes[-1].spacing)


def _captioned(
    animation: Animation, steps: list[int], viewport: Viewport, ratio: int, progress: Progress
) -> Iterator[QImage]:
    page = replace(viewport, height=viewport.height + _CAPTION_HEIGHT)
    for done, step in enumerate(steps):
        progress.update(done, len(steps))
        scene, caption = animation.shot(step)
        image = QImage(round(page.width * ratio), round(page.height * ratio), QImage.Format.Format_RGB32)
        image.fill(qcolour(scene.theme.panel))
        with QPainter(image) as painter:
            painter.drawImage(0, 0, image_of(scene, viewport, image.width(), progress))
            painter.scale(ratio, ratio)
            painter.setFont(pixel_font(14))
            painter.setPen(qcolour(scene.theme.text))
            box = QRectF(16, viewport.height, page.width - 32, _CAPTION_HEIGHT)
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap, caption)
        yield image


def _as_pillow(image: QImage) -> Image.Image:
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    order = "BGRX" if sys.byteorder == "little" else "XRGB"
    return Image.frombytes("RGB", image.size().toTuple(), image.constBits(), "raw", order, image.bytesPerLine())
