"""Follows the load up from zero, and stays on that branch for as long as it is stable."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from .beam import Array, Beam, Problem, States, largest

ACCURACY = 1e-8
LARGEST_FORCE, MOST_ELEMENTS = 1e4, 2000  # beyond this force the strip hangs like a string
_RESOLUTION = 1e-9  # of the critical load


class OutOfRange(ArithmeticError):
    """The load is too large to follow, or the solution does not reach ACCURACY."""


class Solution(NamedTuple):
    """The stable `states` at the levels asked for with their `travels`, and the `last` on a finer `beam`."""

    curve_beam: Beam
    states: States
    travels: Array
    beam: Beam
    last: States
    moved: complex
    error: float


def beam_for(problem: Problem, split: int = 1) -> Beam:
    """The problem on its elements, unless it needs too many."""
    if problem.f > LARGEST_FORCE or abs(problem.m) + abs(problem.m0) > MOST_ELEMENTS:
        raise OutOfRange
    if len((beam := Beam(problem, split)).h) > MOST_ELEMENTS * split:
        raise OutOfRange
    return beam


def _joined(*parts: States) -> States:
    if len(parts) == 1:
        return parts[0]
    return States(*(np.concatenate(values, axis=-1) for values in zip(*parts, strict=True)))


def follow(beam: Beam, levels: Array) -> Iterator[States]:
    """Batches of states along the path, each beginning with the last one of the batch before.

    A state counts only if it is stable and joins its predecessor smoothly, as their tangents predict. Where
    the next level fails that, levels are put in between. The path ends early at a critical load.
    """
    here, size = beam.unloaded(), 64
    while levels.size:
        t = levels[:size]
        with np.errstate(all="ignore"):  # levels far ahead may diverge; they are not used
            found, good = beam.solve(here.psi + here.rate * (t - here.t), t, far=True)
            path = _joined(here, found)
            change = path.psi[..., 1:] - path.psi[..., :-1]
            predicted = (path.rate[..., 1:] + path.rate[..., :-1]) * ((path.t[1:] - path.t[:-1]) / 2)
            slip, stride = largest(change - predicted), largest(change)
            good &= slip <= np.minimum(0.1 * stride, 0.02) + 1e-7
        count = [*good.tolist(), False].index(False)
        if count:
            yield path if count == len(t) else path.at(slice(count + 1))
            if count == len(levels):
                return
            here, levels = path.at(slice(count, count + 1)), levels[count:]
        elif t[0] - here.t[0] <= _RESOLUTION * t[0]:
            return
        else:
            levels = np.concatenate([np.linspace(here.t[0], t[0], 9)[1:-1], levels])
        size = 2 * count + 8


def _extent(values: Array) -> float:
    return float(max(map(abs, values.ravel().tolist())))


def solve(problem: Problem, points: int) -> Solution | float:
    """The solution at `points` equal steps of the load, or else the share of the load that is critical."""
    levels = np.arange(1, points + 1) / points
    for split in (1, 2, 4):
        coarse, wanted, reached = beam_for(problem, split), [], 0.0
        for batch in follow(coarse, levels):
            reached, new = float(batch.t[-1]), batch.at(slice(1, None))
            on_level = [round(t * points) / points == t for t in new.t.tolist()]
            wanted.append(new if all(on_level) else new.at(np.array(on_level)))
        if reached < 1:
            return reached
        states = _joined(*wanted)
        rough = states.at(slice(-1, None))
        fine, last = coarse.finer(rough)
        travels, moved = coarse.moved(states), fine.moved(last)
        pairs = (travels[-1:], moved), (rough.turn, last.turn), (rough.kappa, last.kappa)
        # The floor keeps the rounding noise of a shape that has not moved from counting as its error.
        error = max(_extent(a - b) / max(_extent(b), problem.f / 1000, 1e-300) for a, b in pairs)
        if error <= ACCURACY / 10:
            return Solution(coarse, states, travels, fine, last, complex(moved[0]), error)
    raise OutOfRange


class Crossing(NamedTuple):
    """Where a search ended: at the multiple `factor` of the load, which is `critical` or meets the target."""

    factor: float
    critical: bool
    beam: Beam
    state: States

    @property
    def travel(self) -> float:
        """The tip's displacement along the force, without rounding noise."""
        moved = float(self.beam.moved(self.state)[0].real)
        return moved if abs(moved) > 1e-9 else 0.0


def first_crossing(
    problem: Problem, measure: Callable[[Beam, States, Array], Array], guess: float
) -> Crossing:
    """The least multiple of the load at which `measure(beam, states, multiples)` rises through 1."""
    top = min(1.5 * guess, 10 / max(problem.f, abs(problem.m)))
    while True:
        beam = beam_for(problem.scaled(top))

        def excess(states: States, beam: Beam = beam, top: float = top) -> Array:
            return measure(beam, states, top * states.t) - 1

        end = beam.unloaded()
        for batch in follow(beam, np.arange(1, 17) / 16):
            if (over := np.flatnonzero(excess(batch) >= 0)).size:
                end = _root(beam, batch.at(slice(max(over[0] - 1, 0), over[0] + 1)), excess)
                return Crossing(top * float(end.t[0]), False, beam, end)
            end = batch.at(slice(-1, None))
        if end.t[0] < 1:
            return Crossing(top * float(end.t[0]), True, beam, end)
        top *= 4


def _root(beam: Beam, bracket: States, excess: Callable[[States], Array]) -> States:
    """Regula falsi, in the Illinois variant, between two neighbouring states of the path."""
    old, new = bracket.at(slice(1)), bracket.at(slice(-1, None))
    before, now = excess(bracket)[[0, -1]]
    for _ in range(60):
        if len(bracket.t) == 1 or abs(now) < 1e-11 or abs(new.t[0] - old.t[0]) < 1e-13 * new.t[0]:
            return new
        share = now / (now - before)
        state = beam.solve(new.psi + share * (old.psi - new.psi), new.t + share * (old.t - new.t))[0]
        value = excess(state)[0]
        old, before = (new, now) if value * now < 0 else (old, before / 2)
        new, now = state, value
    raise OutOfRange
