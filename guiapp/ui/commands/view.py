"""The View menu: the camera, panels and the theme."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from guiapp.ui.canvas.widget import Canvas
from guiapp.ui.commands.network import DIRECTIONS
from guiapp.ui.commands.registry import SEPARATOR, Command, Menu
from guiapp.ui.panels.docks import Docks
from guiapp.ui.state.workbench import Workbench
from guiapp.ui.widgets.look import THEMES, Look

_ZOOM = 1.4
_PAN = 80  # pixels


def view_menu(bench: Workbench, canvas: Canvas, docks: Docks, look: Look) -> Menu:
    scene_controller, camera = bench.scene_controller, canvas.camera

    def toggle_labels() -> None:
        scene_controller.set_appearance(
            replace(scene_controller.appearance, labels=not scene_controller.appearance.labels)
        )

    def reset() -> None:
        bench.settings.reset()
        docks.reset()
        look.apply()

    def chosen(theme: str) -> bool:
        return look.choice == theme

    pans = [
        Command(
            f"pan {name}",
            f"Pan {name.lower()}",
            partial(camera.pan, -x * _PAN, -y * _PAN),
            [f"Shift+{name}"],
            on_canvas=True,
        )
        for name, (x, y) in DIRECTIONS.items()
    ]
    themes = [
        Command(f"theme {name}", f"{name} theme", partial(look.choose, name), checked=partial(chosen, name))
        for name in THEMES
    ]
    places = [
        Command("canvas", "Go to the canvas", canvas.setFocus, ["Ctrl+1"]),
        *(
            Command(f"go {name}", f"Go to {name}", partial(docks.reveal, name), [f"Ctrl+{place}"])
            for place, name in enumerate(docks.pages, 2)
        ),
    ]
    return Menu(
        "&View",
        [
            Command("fit", "Fit to window", camera.fit, ["F", "Ctrl+0"], "fit-to-screen-outline", short="Fit"),
            Command(
                "zoom-selection",
                "Zoom to selection",
                lambda: canvas.reveal_selection(close=True),
                ["Z"],
                enabled=lambda: len(bench.document.selection),
            ),
            Command(
                "zoom-in", "Zoom in", lambda: camera.zoom(_ZOOM), ["Ctrl++", "Ctrl+=", "+"], "magnify-plus-outline"
            ),
            Command("zoom-out", "Zoom out", lambda: camera.zoom(1 / _ZOOM), ["Ctrl+-", "-"], "magnify-minus-outline"),
            Menu("Pan", pans),
            Command("labels", "Labels", toggle_labels, ["T"], checked=lambda: scene_controller.appearance.labels),
            SEPARATOR,
            Menu("Go to", places),
            Command(
                "tables",
                "Tables",
                partial(docks.toggle, docks.bottom),
                ["Ctrl+T"],
                "table",
                checked=docks.bottom.isVisible,
            ),
            Command(
                "panels",
                "Side panels",
                partial(docks.toggle, docks.left, docks.right),
                ["F9"],
                checked=docks.left.isVisible,
            ),
            Menu("Theme", themes),
            Command("reset", "Reset window and settings", reset),
        ],
    )
