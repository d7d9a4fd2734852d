"""The window's state, gathered for the widgets and commands that share it."""

from __future__ import annotations

from dataclasses import replace

from guiapp.model import Network
from guiapp.ui.picture.theme import Theme
from guiapp.ui.state.clusters import Clusters
from guiapp.ui.state.columns import Columns
from guiapp.ui.state.document import Document
from guiapp.ui.state.edits import Edits
from guiapp.ui.state.filter.filtering import Filtering
from guiapp.ui.state.filter.stepping import FilterStepping
from guiapp.ui.state.jobs import Jobs
from guiapp.ui.state.layout_runner import LayoutRunner
from guiapp.ui.state.messages import Messages
from guiapp.ui.state.playback import Playback
from guiapp.ui.state.runs.analysis import Analysis
from guiapp.ui.state.runs.following import Following
from guiapp.ui.state.runs.notices import RunNotices
from guiapp.ui.state.runs.updating import Updating
from guiapp.ui.state.scene_controller import SceneController
from guiapp.ui.state.storage.autosave import Autosave
from guiapp.ui.state.storage.extras import Extras
from guiapp.ui.state.storage.files import Files
from guiapp.ui.state.storage.origin import Origin
from guiapp.ui.state.storage.projects import Opened
from guiapp.ui.state.storage.settings import Settings


class Workbench:
    def __init__(self, settings: Settings, theme: Theme) -> None:
        self.settings = settings
        self.jobs = Jobs()
        self.messages = Messages()
        self.extras = Extras()
        self.document = Document()
        self.layout_runner = LayoutRunner(self.document, self.jobs)
        self.analysis = Analysis(self.document, self.jobs, self.messages, lambda: settings.text("cluster"))
        self.following = Following(self.document, self.analysis, self.messages)
        self.notices = RunNotices(self.document, self.analysis, self.messages)
        self.updating = Updating(self.document, self.analysis)
        self.filtering = Filtering(self.document, self.analysis, self.jobs, self.messages)
        self.filter_stepping = FilterStepping(self.document, self.analysis, self.filtering, self.jobs, self.messages)
        self.edits = Edits(self.document, self.filtering, self.jobs, self.messages)
        self.playback = Playback(self.analysis)
        self.clusters = Clusters(self.document, self.analysis)
        self.columns = Columns(self.document, self.analysis, self.extras)
        self.scene_controller = SceneController(
            self.document, self.analysis, self.playback, self.columns, self.jobs, theme
        )
        self.files = Files(
            self.document,
            self.analysis,
            self.scene_controller,
            self.layout_runner,
            self.jobs,
            self.messages,
            settings,
            self.extras,
        )
        self.autosave = Autosave(self.document, self.files, self.jobs, self.messages)
        self.jobs.refused.connect(self.messages.problem)
        self.jobs.crashed.connect(self.messages.crash)
        self.document.history.indexChanged.connect(self.messages.forget_problems)

    def open_in_new_window(self, network: Network, title: str) -> None:
        """As a network of its own, under this document's setting."""
        self.files.new_window_wanted.emit(
            Opened(replace(network, notes=()), Origin(title), setting=self.document.setting)
        )

    def close(self) -> None:
        self.playback.seek(self.playback.place)
        self.jobs.close()
        self.autosave.close()
        self.document.history.blockSignals(True)  # it would announce its own destruction to objects already gone
