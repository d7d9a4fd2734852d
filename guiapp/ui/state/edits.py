"""Edits that take a while on a large network. They are made in a job, one at a time, as they renumber things."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from guiapp.model import Network, Progress, pluralise
from guiapp.ui.state.contents import Contents
from guiapp.ui.state.document import Document
from guiapp.ui.state.filter.filtering import Filtering
from guiapp.ui.state.filter.reuniting import hidden_edges_lost
from guiapp.ui.state.jobs import Jobs, Task, is_small
from guiapp.ui.state.messages import Message, Messages

QUEUE = "edit"


class Edits:
    def __init__(self, document: Document, filtering: Filtering, jobs: Jobs, messages: Messages) -> None:
        self._document, self._filtering, self._jobs, self._messages = document, filtering, jobs, messages

    def make(
        self,
        text: str,
        change: Callable[[Network, Progress], Network],
        then: Callable[[], object] | None = None,
        instant: bool = True,
        whole: bool = False,
    ) -> None:
        """``instant`` says that it is quick, and cannot be refused, on a small network. New notes go to a banner.

        With ``whole``, the change is made to what the filters hide as well, and they are applied again.
        """
        if busy := self._jobs.queues.get(QUEUE):
            self._messages.post(Message(f"{busy.task.title} is still under way, so “{text}” was not done."))
            return
        self._document.hold_still()
        before, refilter = self._document.contents, self._filtering.refilter_with()

        def work(progress: Progress) -> Contents:
            if whole and before.filtered:
                after = refilter(before, change(before.whole, progress), before.filters)
                return replace(after, edition=object())
            network = change(before.network, progress)
            if before.filtered and (lost := hidden_edges_lost(before.filtered, before.network, network)):
                note = (
                    f"This also deleted {pluralise(lost, 'edge')} that the filters were hiding. Undo brings all back."
                )
                network = replace(network, notes=(*network.notes, note))
            return before if network is before.network else before.edited(network)

        def finish(after: Contents) -> None:
            self._document.hold_still()
            if self._document.contents is not before:
                self._messages.post(Message(f"The network changed meanwhile, so “{text}” was not done."))
                return
            if after is not before:
                self._document.push(text, after)
            if notes := after.network.notes[len(before.network.notes) :]:
                self._messages.post(Message(" ".join(notes)))
            if then:
                then()

        self._jobs.enqueue(QUEUE, Task(work, finish, text.capitalize()), instant and is_small(before.network))
