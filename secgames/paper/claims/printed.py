"""The numbers that the paper prints: its counterexamples and its figures."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from secgames.game import Game
from secgames.paper import examples, plotted
from secgames.paper.claims.common import HALF, Check, Claim, greedy_ratio, greedy_value, optimum
from secgames.paper.hunting import Case, Evidence, ratio
from secgames.solvers.steps import greedy_steps
from secgames.studies import mumbai


def _fixed(check: Callable[[], Evidence]) -> Check:
    """A check that has nothing to draw, whatever the seed and the number of trials."""
    return lambda *_: check()


def _evidence(cases: int, game: Game, share: Fraction | None, as_printed: bool) -> Evidence:
    words = f"greedy / optimum = {float(share or 0):.4f}"
    return Evidence(cases, words, not as_printed, share, Case(game))


def _example_1() -> Evidence:
    shapes = [(size, Fraction(1, parts)) for size in range(3, 10) for parts in (2, 100)]
    shares = [greedy_ratio(examples.star(*shape), "payoff") for shape in shapes]
    expected = [(1 + epsilon) / (size - 1) for size, epsilon in shapes]
    return _evidence(len(shapes), examples.star(*shapes[-1]), shares[-1], shares == expected)


def _example_2() -> Evidence:
    game = examples.hierarchy()
    values = greedy_value(game, "payoff"), optimum(game, "payoff")
    return _evidence(1, game, ratio(*values), values == (Fraction("1.2098"), Fraction("2.968")))


def _ordering() -> Evidence:
    game = examples.non_affordable_ordering()
    best = optimum(game, "payoff")
    share = greedy_steps(game, "payoff", affordable=False).best.value / best
    corrected = best == Fraction("2.011") and not game.allows([0.2, 0.2, 0.05])
    return _evidence(
        1, game, share, corrected and share < HALF and greedy_value(game, "payoff") == best
    )


def _figure(number: int, corrections: dict[tuple[str, float], float]) -> Evidence:
    points = plotted.compare(number, mumbai.figure(number))
    apart = {(p.series, p.x): round(p.ours, 9) for p in points if not p.matches}
    error = max((p.error for p in points if p.matches), default=0)
    words = f"{len(points) - len(apart)} of {len(points)} points match, the worst to {error:.0e}"
    return Evidence(len(points), words, apart != corrections)


_RECOMPUTED = "Every plotted point is recomputed, in floats, and compared to 1e-8."

CLAIMS = [
    Claim(
        "example-1",
        "counterexamples",
        "examples.star",
        "On a star of overlapping quotas, Algorithm 5 earns (1 + ε)/(L - 1) of the optimum.",
        "Stars of 3 to 9 locations against exhaustive search.",
        _fixed(_example_1),
        "reproduced",
    ),
    Claim(
        "example-2",
        "counterexamples",
        "examples.hierarchy",
        "Even on a hierarchy, Algorithm 5 can earn under half: 1.2098 against 2.968.",
        "The paper's game, with each location under no quota as a bottom set of its own.",
        _fixed(_example_2),
        "reproduced",
    ),
    Claim(
        "non-affordable-ordering",
        "counterexamples",
        "examples.non_affordable_ordering",
        "Ordering without affordability can earn under half the optimum.",
        "The paper's game. Its printed optimum, 2.11, is over budget; the true one is 2.011.",
        _fixed(_ordering),
        "corrected",
    ),
    Claim(
        "figure-4",
        "parking",
        "parking.Campus.compare",
        "On the campus studied, Algorithm 7 collects more permit earnings than the status quo.",
        "The enforcement records behind the figure are private, so no program can redraw it.",
        None,
        "not checkable",
    ),
    Claim(
        "figure-5",
        "mumbai",
        "mumbai.figure",
        "In Mumbai, a contract recovers much of the payoff that a revenue seeker gives up.",
        _RECOMPUTED + " At x = 1 and α = 1 the paper's tie rule gives 1, where it plots 0.7457.",
        _fixed(partial(_figure, 5, {("x=1", 1.0): 1.0})),
        "corrected",
    ),
    Claim(
        "figure-9",
        "mumbai",
        "mumbai.figure",
        "In Mumbai, the payoff and revenue plans stay far apart at every budget.",
        _RECOMPUTED,
        _fixed(partial(_figure, 9, {})),
        "reproduced",
    ),
    Claim(
        "figure-10",
        "mumbai",
        "mumbai.figure",
        "In Mumbai, a higher fine widens the gap between the two plans.",
        _RECOMPUTED,
        _fixed(partial(_figure, 10, {})),
        "reproduced",
    ),
]
