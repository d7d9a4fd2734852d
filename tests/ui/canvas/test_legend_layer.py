import numpy as np
from PySide6.QtGui import QImage

from guiapp.ui.picture.legend.painting import covered_boxes


def lettering(user):
    """Which pixels of the legend's first title are ink."""
    box = covered_boxes(user.canvas.view)[0].toRect()
    image = user.canvas.grab(box.adjusted(0, 0, 0, 20 - box.height())).toImage()
    image = image.convertToFormat(QImage.Format.Format_Grayscale8)
    grey = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)[:, : image.width()]
    return np.abs(grey - np.median(grey)) > 100


def test_the_legend_stays_in_its_corner_while_the_next_picture_is_awaited(karate, monkeypatch):
    karate.run("rush")
    before = lettering(karate)
    assert before.sum() > 20
    monkeypatch.setattr(karate.canvas.renderer, "request", lambda *_: None)
    karate.canvas.camera.pan(60, -45)
    assert (lettering(karate) == before).all()
    karate.window.resize(1280, 800)
    karate.settle()
    assert (lettering(karate) == before).all()
