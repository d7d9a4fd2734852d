"""What the window says about runs that take long, or that go on unseen."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from guiapp import methods
from guiapp.model.time_left import roughly
from guiapp.ui.state.active_run import ActiveRun
from guiapp.ui.state.messages import Message
from guiapp.ui.state.run_titles import choice_label
from guiapp.ui.state.runs import Request

TOPIC = "analysis"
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


def long_run(active: ActiveRun, start_instead: Callable[[Request], None], stop: Callable[[], None]) -> Message | None:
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


def topic_of(active: ActiveRun) -> str:
    return f"run {active.run.key}"


def goes_on_unseen(active: ActiveRun, as_it_was: bool, offers: dict[str, Callable[[], None]]) -> Message:
    text = f"{active.title} goes on in the background" + (", for the network as it was." if as_it_was else ".")
    return Message(text, offers=offers, topic=topic_of(active))


def finished_unseen(active: ActiveRun, as_it_was: bool, offers: dict[str, Callable[[], None]]) -> Message:
    text = f"{active.title} has finished" + (", for the network as it was." if as_it_was else ".")
    return Message(text, offers=offers, topic=topic_of(active))
