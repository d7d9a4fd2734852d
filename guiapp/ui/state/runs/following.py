"""Keeps the shown run, and the one in progress, in step with the network, its setting and its filters."""

from __future__ import annotations

from functools import partial

from guiapp import methods
from guiapp.ui.state.contents import Contents
from guiapp.ui.state.document import Document
from guiapp.ui.state.filter.filters import switched_on
from guiapp.ui.state.messages import Message, Messages
from guiapp.ui.state.runs.active_run import ActiveRun, Role
from guiapp.ui.state.runs.analysis import TOPIC, Analysis
from guiapp.ui.state.runs.run import Request


class Following:
    def __init__(self, document: Document, analysis: Analysis, messages: Messages) -> None:
        self._document, self._analysis, self._messages = document, analysis, messages
        document.revised.connect(self._follow)

    def _follow(self, before: Contents) -> None:
        analysis, now = self._analysis, self._document.contents
        restructured = now.network.graph is not before.network.graph
        if not restructured and now.setting == before.setting:
            if now.network.labels is not before.network.labels:
                analysis.refresh_names()
            return
        self._messages.dismiss(TOPIC)
        analysis.refusal = ""
        front, asked = analysis.active.front, analysis.asked
        if front:
            self._set_aside(front, before)
        if analysis.shown and not analysis.shown.finished and not analysis.running:
            analysis.present(None, anew=True)
        if asked and front not in analysis.active.all:
            self._restart(now.carry_over(asked, before))
        elif restructured and not analysis.running and (resumed := self._wanted_again()):
            analysis.bring_forward(resumed)
        elif not asked:
            self._catch_up(before, now)
        analysis.changed.emit()
        analysis.runs_changed.emit()

    def _set_aside(self, front: ActiveRun, before: Contents) -> None:
        """A run that has hardly begun is dropped. Any other goes on: in front, if the change does not concern it."""
        analysis, wanted = self._analysis, self._document.contents.carry_over(front.request, before)
        if not front.is_work:
            analysis.active.drop(front)
        elif not (analysis.fits(front.run) and front.request.same_as(wanted)):
            analysis.make_way()

    def _wanted_again(self) -> ActiveRun | None:
        """A run in the background whose network is back, as after an undo."""
        unseen = (active for active in self._analysis.active.all if active.role is Role.BACKGROUND)
        return next((active for active in unseen if self._analysis.fits(active.run)), None)

    def _restart(self, request: Request) -> None:
        run = partial(self._analysis.run, request)
        if self._analysis.is_quick_to_run(request):
            return run()
        text = f"{methods.find(request.method).title} was stopped, because the network changed."
        self._messages.post(Message(text, offers={"Run again": run}, topic=TOPIC))

    def _catch_up(self, before: Contents, now: Contents) -> None:
        """Shows the same method for what is seen now: from an earlier run, or computed afresh if that is quick."""
        analysis = self._analysis
        shown, edited, filters = analysis.shown, now.edition is not before.edition, switched_on(now.filters)
        former = shown.request if shown and shown.result.method in methods.NAMES else analysis.following
        if former is None:
            return
        request = now.carry_over(former, before)
        if known := analysis.finished_run(request):
            if known is not shown:
                analysis.succeed(known)
            return
        if edited:
            wanted = analysis.following is not None and (shown is None or analysis.is_quick(shown))
        else:
            wanted = analysis.is_quick_to_run(request) and (shown is None or shown.follows_to(filters))
        if wanted and not analysis.running and (now.network.node_count or edited):
            same_question = edited and shown is not None and shown.filters == filters
            analysis.active.start(request, Role.FOLLOWING, shown if same_question else None)
