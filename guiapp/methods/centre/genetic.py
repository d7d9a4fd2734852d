"""Genetic searches for the centre. An individual is a node, and the less eccentric it is, the fitter."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from guiapp.methods.centre.searcher import TIE, Searcher
from guiapp.model import Floats, Progress

_NEIGHBOURS_TRIED = 4


class Fitness(NamedTuple):
    """Less is fitter."""

    eccentricity: float
    farthest: int  # how many nodes lie that far away: most nodes tie on eccentricity, and this leads across the plateau


class Population:
    """Distinct nodes, fittest first. A node is searched once, however often it is bred."""

    def __init__(self, searcher: Searcher, size: int, mutation: float, seed: int, progress: Progress) -> None:
        self.fitness: dict[int, Fitness] = {}
        self._searcher, self._size, self._mutation, self._progress = searcher, size, mutation, progress
        self._chance = np.random.default_rng(seed)
        self._distances: dict[int, Floats] = {}
        self.members: list[int] = []
        self._select(self._chance.choice(searcher.graph.node_count, size, replace=False).tolist())

    @property
    def best(self) -> Fitness:
        return self.fitness[self.members[0]]

    def breed_spherical(self) -> None:
        """A child lies on a shortest path between its parents, so inside their sphere; it may slip to a neighbour."""
        self._breed(self._between, self._any_neighbour)

    def breed_n4n(self) -> None:
        """A child is a copy of one parent, as crossover of single genes has it; it may climb to a fitter neighbour."""
        self._breed(self._either, self._fittest_of_nearest)

    def _breed(self, crossover: Callable[[int, int], int], mutate: Callable[[int], int]) -> None:
        children = []
        # Each parent is the fitter of two drawn at random.
        for mother, father in self._chance.integers(self._size, size=(self._size, 2, 2)).min(axis=2).tolist():
            child = crossover(self.members[mother], self.members[father])
            mutates = self._size > 1 and self._chance.random() < self._mutation
            children.append(mutate(child) if mutates else child)
        self._select(children)

    def _select(self, children: list[int]) -> None:
        self.members = sorted({*self.members, *children}, key=lambda node: (self._rate(node), node))[: self._size]
        self._distances = {node: self._distances[node] for node in self.members if node in self._distances}

    def _rate(self, node: int) -> Fitness:
        if node not in self.fitness:
            distances = self._distances_from(node)
            eccentricity = float(distances.max())
            self.fitness[node] = Fitness(eccentricity, np.count_nonzero(distances >= eccentricity * (1 - TIE)))
        return self.fitness[node]

    def _distances_from(self, node: int) -> Floats:
        if node not in self._distances:
            self._progress.check()
            self._distances[node] = self._searcher.distances(node)
        return self._distances[node]

    def _between(self, mother: int, father: int) -> int:
        path = self._searcher.path(self._distances_from(mother), father, int(self._chance.integers(2**30)))
        return int(path[self._chance.integers(len(path))])

    def _either(self, mother: int, father: int) -> int:
        return mother if self._chance.random() < 0.5 else father

    def _any_neighbour(self, node: int) -> int:
        neighbours = self._searcher.neighbours(node)
        return int(neighbours[self._chance.integers(len(neighbours))])

    def _fittest_of_nearest(self, node: int) -> int:
        neighbours, lengths = self._searcher.neighbours(node), self._searcher.lengths_at(node)
        nearest = np.lexsort((self._chance.random(len(neighbours)), lengths))[:_NEIGHBOURS_TRIED]
        return min(neighbours[nearest].tolist(), key=self._rate)
