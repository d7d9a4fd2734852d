"""What the window says about runs that take long, or that go on unseen."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from guiapp import methods
from guiapp.model.time_left import roughly
from guiapp.ui.state.document import Document
from guiapp.ui.state.messages import Message, Messages
from guiapp.ui.state.runs.active_run import ActiveRun, Role
from guiapp.ui.state.runs.analysis import TOPIC, Analysis
from guiapp.ui.state.runs.run import Request
from guiapp.ui.state.runs.titles import choice_label

_ESTIMATE = "Estimate"
_WORTH_AN_ESTIMATE, _MANY_MINUTES = 10, 120  # seconds left


def quicker_options(request: Request) -> tuple[str, Request] | None:
    """The same method with options that trade quality for time, and what that is called; None if they are in use."""
    method = methods.find(request.method)
    if not method.quicker or method.quicker.keys() & request.given().keys():
        return None
    choices = (each for each in method.parameters if each.choices and each.name in method.quicker)
    title = next((choice_label(each, method.quicker[each.name]) for each in choices), _ESTIMATE)
    return title, Request(request.method, {**request.parameters, **method.quicker})


def quicker_way(request: Request) -> tuple[str, Request] | None:
    """With other options, or else by another method."""
    other = methods.find(request.method).instead
    return quicker_options(request) or ((methods.find(other).title, Request(other)) if other else None)


def _long_run(active: ActiveRun, start_instead: Callable[[Request], None], stop: Callable[[], None]) -> Message | None:
    """How long the run will take, and what would be quick, once that is worth saying."""
    request, left = active.request, active.seconds_left or 0
    method = methods.find(request.method)
    sentences, offers = [], {}
    if options := quicker_options(request):
        title, quicker = options
        sentences.append("An estimate appears at once and sharpens." if title == _ESTIMATE else f"{title} is quicker.")
        offers[f"{title} instead"] = partial(start_instead, quicker)
    if left < (_WORTH_AN_ESTIMATE if offers else _MANY_MINUTES):
        return None
    if method.instead and left >= _MANY_MINUTES:
        other = methods.find(method.instead)
        sentences.append(f"{other.title} answers a like question quickly.")
        offers[f"Run {other.title}"] = partial(start_instead, Request(other.name))
    text = " ".join([f"{method.title} will take {roughly(left)} here.", *sentences])
    return Message(text, offers={**offers} or {"Stop": stop}, topic=TOPIC)


class RunNotices:
    def __init__(self, document: Document, analysis: Analysis, messages: Messages) -> None:
        self._document, self._analysis, self._messages = document, analysis, messages
        analysis.heard_from.connect(self._tell_time)
        analysis.set_aside.connect(self._tell_of_background)
        analysis.finished_unseen.connect(lambda active: self._tell(active, "has finished", {}))

    def _tell_time(self, active: ActiveRun) -> None:
        if active.role is Role.ASKED and active.is_quicker_than_said:
            active.said = None
            self._messages.dismiss(TOPIC)
        if active.role is Role.ASKED and active.is_slower_than_said:
            stop = partial(self._analysis.active.stop, active)
            if notice := _long_run(active, partial(self._start_instead, active), stop):
                active.said = active.seconds_left
                self._messages.post(notice)

    def _tell_of_background(self, active: ActiveRun) -> None:
        self._tell(active, "goes on in the background", {"Stop it": partial(self._analysis.active.stop, active)})

    def _tell(self, active: ActiveRun, what: str, offers: dict[str, Callable[[], None]]) -> None:
        """With a way to get this run's answer for the network as it now is."""
        if self._analysis.fits(active.run):
            text, way = f"{active.title} {what}.", {"Show": partial(self._analysis.run, active.request)}
        else:
            text = f"{active.title} {what}, for the network as it was."
            way = {"Run again": partial(self._start_instead, active, active.request)}
        self._messages.post(Message(text, offers={**offers, **way}, topic=active.topic))

    def _start_instead(self, slow: ActiveRun, request: Request) -> None:
        self._analysis.active.stop(slow)
        starting = self._document.starting_values(methods.find(request.method))
        self._analysis.run(Request(request.method, {**starting, **request.parameters}))
