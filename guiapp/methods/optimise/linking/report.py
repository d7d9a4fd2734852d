"""The links that were added, and their runners-up, as sentences, steps and tables."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from guiapp.methods.link_names import link_name
from guiapp.methods.listing import ids_of
from guiapp.methods.optimise.linking.shortlist import NOTHING, Proposals, Shortlist
from guiapp.methods.vulnerability.routing import Routing
from guiapp.methods.vulnerability.totals import BeforeAndAfter, Scores
from guiapp.methods.vulnerability.wording import NAMED, TOTALS, Effect, amount, effect_phrase, some_names
from guiapp.model import Column, Display, Floats, Ints, Network, Plot, Result, Series, Table, as_ints
from guiapp.model.words import format_number, join_names


class Addition(NamedTuple):
    shortlist: Shortlist  # whose first link it is
    gain: float
    reconnected: float
    total: float  # afterwards

    @property
    def ends(self) -> Ints:
        return self.shortlist.links.ends[0]

    @property
    def length(self) -> float:
        return float(self.shortlist.links.lengths[0])


@dataclass(eq=False)
class Report:
    network: Network
    routing: Routing
    start: Scores
    in_steps: bool  # the paper's own search, over all pairs
    node_gains: Floats
    additions: list[Addition] = field(default_factory=list)
    first_round: Shortlist = NOTHING

    @property
    def gain_name(self) -> str:
        return "saving" if self.routing.objective == "travel" else "gain"

    def record(self, shortlist: Shortlist, comparison: BeforeAndAfter) -> Addition:
        self.node_gains = self.node_gains - comparison.loss
        gain = float(shortlist.links.gains[0])
        self.additions.append(Addition(shortlist, gain, comparison.effect.reconnected, comparison.after.total))
        return self.additions[-1]

    def caption(self, addition: Addition) -> str:
        link = link_name(self.network, *addition.ends)
        if self.in_steps:
            rise = f"closeness rises by {format_number(addition.gain)} to {amount(addition.total)}"
            return f"Link {link}: {rise}.{self._ties(addition.shortlist)}"
        before = [self.start.total, *(each.total for each in self.additions)][-2]
        return f"Linking {link} {self._phrase([addition], before)}.{self._ties(addition.shortlist)}"

    def result(self, nothing_to_add: str) -> Result:
        objective, additions, before = self.routing.objective, self.additions, self.start.total
        totals = np.array([before, *(each.total for each in additions)])
        summary: dict[str, Any] = {
            objective: before,
            "additional": float(totals[-1]),
            "added": [[self.network.ids[node] for node in each.ends] for each in additions],
            **self.routing.figures,
        }
        if objective == "travel":
            summary["saving"] = sum((each.gain for each in additions), 0.0)
            summary["reconnected"] = sum((each.reconnected for each in additions), 0.0)
        name, counts = TOTALS[objective], np.arange(len(totals), dtype=np.float64)
        curve = Plot(
            f"{name.capitalize()} as links are added",
            "new links",
            name,
            (Series(objective, counts, totals),),
            step_x=counts[1:],
        )
        return Result(
            self._headline(before, totals[-1]) if additions else nothing_to_add,
            nodes={"gain": self.node_gains},
            summary=summary,
            curves=(curve,),
            tables=self._tables(),
            display=Display(nodes="gain"),
        )

    def _headline(self, before: float, after: float) -> str:
        additions = self.additions
        links = join_names([link_name(self.network, *each.ends) for each in additions])
        if self.in_steps:
            rise = f" by {format_number(100 * (after - before) / before, 3)} %," if before else ""
            headline = f"Linking {links} would raise closeness{rise} from {amount(before)} to {amount(after)}."
        else:
            headline = f"Linking {links} {self._phrase(additions, before)}."
        if len(additions) == 1:
            return headline + self._ties(additions[0].shortlist)
        tied = sum(each.shortlist.ties > 1 for each in additions)
        return f"{headline} For {tied} of them, another link would do as well." if tied else headline

    def _phrase(self, additions: list[Addition], total: float) -> str:
        effect = Effect(-sum(each.gain for each in additions), 0, sum(each.reconnected for each in additions))
        return effect_phrase(self.routing.objective, effect, total, self.start.served, removes=False)

    def _ties(self, shortlist: Shortlist) -> str:
        names = [link_name(self.network, *ends) for ends in shortlist.links.ends[1 : 1 + NAMED]]
        return f" Linking {some_names(names, shortlist.ties - 1)} would do as well." if shortlist.ties > 1 else ""

    def _tables(self) -> dict[str, Table]:
        """One link is best seen among its runners-up."""
        tables = {
            "candidates": Table(
                "Best links, each on its own", self._columns(self.first_round.links), ("source", "target")
            )
        }
        firsts = [NOTHING.links, *(each.shortlist.links.take(slice(1)) for each in self.additions)]
        columns = self._columns(Proposals.joined(firsts))
        columns[self.routing.objective] = np.array([each.total for each in self.additions], dtype=np.float64)
        added = {
            "added": Table("Links to add, in order", columns, ("source", "target"), as_ints(range(len(firsts) - 1)))
        }
        return added | tables if len(self.additions) > 1 else tables | added

    def _columns(self, links: Proposals) -> dict[str, Column]:
        columns = {"source": ids_of(self.network, links.ends[:, 0]), "target": ids_of(self.network, links.ends[:, 1])}
        if self.routing.graph.weights is not None or (links.lengths != 1).any():
            columns["length"] = links.lengths
        if links.reconnected.any():
            columns["reconnected"] = links.reconnected
        return columns | {self.gain_name: links.gains}
