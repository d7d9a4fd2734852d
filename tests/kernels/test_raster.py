"""The line kernel against sampled geometry, and against QPainter."""

from unittest.mock import Mock

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

from guiapp.kernels.raster import draw_lines
from guiapp.ui.picture import surfaces
from guiapp.ui.picture.surfaces import PixelSurface, Surface

WHITE, MARGIN = 0xFFFFFFFF, 500


def drawn(width, height, line, thickness, colour=0, opacity=1.0):
    """The picture, after checking that the memory on both sides of it is untouched."""
    memory = np.full(width * height + 2 * MARGIN, WHITE, np.uint32)
    pixels = memory[MARGIN:-MARGIN]
    arguments = np.array([line], float), np.array([colour], np.uint32), np.array([opacity]), np.array([thickness])
    draw_lines(pixels, width, height, *arguments)
    assert (memory[:MARGIN] == WHITE).all() and (memory[-MARGIN:] == WHITE).all()
    return pixels.reshape(height, width)


def sampled_cover(width, height, line, thickness):
    x0, y0, x1, y1 = line
    y, x = (np.mgrid[: height * 16, : width * 16] + 0.5) / 16
    distance = np.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / np.hypot(x1 - x0, y1 - y0)
    return (distance <= thickness / 2).reshape(height, 16, width, 16).mean(axis=(1, 3))


@pytest.mark.parametrize("thickness", [0.5, 1.0, 2.5, 9.0, 64.0])
@pytest.mark.parametrize(("width", "height"), [(4, 4), (23, 17)])
def test_a_line_covers_what_its_geometry_says_up_to_every_border(width, height, thickness):
    random = np.random.default_rng(0)
    for _ in range(40):
        through, angle = random.uniform(-3, [width + 3, height + 3]), random.uniform(0, 2 * np.pi)
        reach = random.choice([200, 1e6]) * np.array([np.cos(angle), np.sin(angle)])
        line = [*(through - reach), *(through + reach)]
        cover = 1 - (drawn(width, height, line, thickness) & 0xFF) / 255
        assert np.abs(cover - sampled_cover(width, height, line, thickness)).max() < 0.2


def test_a_line_blends_each_channel_by_its_opacity_and_stops_at_its_ends():
    pixels = drawn(8, 5, [2, 2.5, 6, 2.5], 1.0, colour=0x2060A0, opacity=0.5)
    channels = pixels.view(np.uint8).reshape(5, 8, 4).astype(int)
    assert np.abs(channels[2, 2:6] - [208, 176, 144, 255]).max() <= 1
    assert (pixels != WHITE).sum() == 4


@pytest.mark.parametrize("y", [-1e9, -300.0, 300.0, 1e9])
def test_a_line_that_passes_by_leaves_no_mark(y):
    assert (drawn(10, 10, [-50, y, 50, y + 3], 5.0) == WHITE).all()


@pytest.mark.parametrize(("side", "thickness"), [(3, 1.0), (300, 200.0)])
def test_what_the_kernel_cannot_draw_is_left_to_qt(qapp, side, thickness):
    def picture(surface):
        pixels = np.full((side, side), WHITE, np.uint32)
        image = QImage(pixels.data, side, side, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            lines = np.tile([0.0, 0.0, side, side / 2], (500, 1))
            surface(painter, pixels).lines(lines, np.zeros(500, int), np.ones(500), np.full(500, thickness))
        return pixels

    ours = picture(lambda painter, pixels: PixelSurface(painter, lambda: None, pixels, 1.0))
    assert (ours != WHITE).any()
    assert (ours == picture(lambda painter, _: Surface(painter, lambda: None))).all()


@pytest.mark.parametrize(("draft", "count", "compiles"), [(True, 500, False), (True, 5000, True), (False, 500, True)])
def test_only_a_small_draft_does_without_a_kernel_that_is_not_compiled(qapp, monkeypatch, draft, count, compiles):
    kernel = Mock(is_worth_avoiding=True)
    monkeypatch.setattr(surfaces, "draw_lines", kernel)
    pixels = np.full((9, 9), WHITE, np.uint32)
    image = QImage(pixels.data, 9, 9, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        lines, ones = np.tile([0.0, 0.0, 9, 5], (count, 1)), np.ones(count)
        PixelSurface(painter, lambda: None, pixels, 1.0, draft).lines(lines, np.zeros(count, int), ones, ones)
    assert kernel.called == compiles and (pixels == WHITE).all() == compiles
