"""Run every benchmark, and write the tables that the book's page includes."""

import argparse
import math
import os
import platform
import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
import scipy

import secgames as sg
from benchmarks.peers import highs, one_sort, plain_greedy, timed
from secgames.objectives import Objective
from secgames.studies import mumbai

DRAWS = range(1, 6)


class Case(NamedTuple):
    locations: int
    types: int
    budget: float
    objective: Objective
    target: int
    solver: str = "optimal"

    def game(self, seed: int) -> sg.Game:
        return mumbai.game(self.budget, seed=seed, locations=self.locations, types=self.types)

    def solve(self, seed: int) -> tuple[float, sg.Solution]:
        """The best of three runs, each on a fresh game so that nothing is cached."""
        solver, runs = getattr(sg, self.solver), []
        for _ in range(3):
            game = self.game(seed)
            runs.append(timed(lambda game=game: solver(game, self.objective)))  # type: ignore[misc]
        assert self.solver == "greedy" or runs[0][1].proved_optimal, f"no proof for {self}"
        return min(seconds for seconds, _ in runs), runs[0][1]

    def __str__(self) -> str:
        objective = self.objective if isinstance(self.objective, str) else "contract at 0.5"
        return f"{self.locations:,} × {self.types}, budget {self.budget:,}, {objective}"


AGAINST_HIGHS = [
    Case(448, 1, 10, "payoff", 25),
    Case(448, 1, 10, sg.Contract(0.5), 25),
    Case(9, 100, 0.85, "payoff", 50),
    Case(1000, 10, 20, "revenue", 200),
    Case(1000, 10, 20, "payoff", 100),
    Case(10_000, 1, 223, "payoff", 400),
]
AGAINST_SORTS = [
    Case(100_000, 1, 2232, "payoff", 50),
    Case(1_000_000, 1, 22_321, "payoff", 25),
    Case(1_000_000, 1, 22_321, "payoff", 3, "greedy"),
]


def table(*header: str) -> list[str]:
    return ["", row(*header), "|" + "---|" * len(header)]


def row(*cells: object) -> str:
    line = "| " + " | ".join(map(str, cells)) + " |"
    print(line, flush=True)
    return line


def ms(seconds: float) -> str:
    return f"{seconds * 1e3:,.1f} ms" if seconds < 0.1 else f"{seconds * 1e3:,.0f} ms"


def against_highs(case: Case, limit: float) -> str:
    ours, theirs, ratios = [], [], []
    for seed in DRAWS:
        seconds, best = case.solve(seed)
        peer, result = highs(case.game(seed), case.objective, limit)
        if result.success:
            assert math.isclose(-result.fun, best.value, rel_tol=1e-6), f"the optima differ: {case}"
        ours.append(seconds)
        theirs.append(peer)
        ratios.append((peer / seconds, not result.success))
    ratios.sort()
    stopped = sum(timed_out for _, timed_out in ratios)

    def ratio(rank: int) -> str:
        bounded = any(timed_out for _, timed_out in ratios[: rank + 1])
        return f"{'≥ ' * bounded}{ratios[rank][0]:,.0f}×"

    peer_time = ms(median(theirs)) + (f" ({stopped} of 5 timed out)" if stopped else "")
    return row(case, ms(median(ours)), peer_time, ratio(2), ratio(0), f"{case.target}×")


def peak_megabytes(case: Case) -> float:
    getattr(sg, case.solver)(case.game(1), case.objective)
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage would report the parent's peak
        return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def against_sorts(case: Case) -> str:
    runs = [(case.solve(seed)[0], one_sort(case.locations)) for seed in DRAWS]
    sorts = [ours / sort for ours, sort in runs]
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        peak = pool.submit(peak_megabytes, case).result()
    figures = f"{median(sorts):.1f}", f"{max(sorts):.1f}", case.target, f"{peak:.0f} MB"
    return row(f"`{case.solver}`, {case}", ms(median(ours for ours, _ in runs)), *figures)


def contracts(seed: int) -> tuple[float, float]:
    game, alphas = mumbai.game(seed=seed), np.linspace(0, 1, 210).tolist()
    columns = game.fine * game.users, game.payoff, game.threshold
    rows = list(zip(*(column.tolist() for column in columns), strict=True))
    ours = [
        timed(lambda: [sg.greedy(game, sg.Contract(a)).value for a in alphas]) for _ in range(5)
    ]
    plain = [timed(lambda: [plain_greedy(rows, 10, a) for a in alphas]) for _ in range(5)]
    assert np.allclose(ours[0][1], plain[0][1], rtol=1e-9)
    return min(ours)[0], min(plain)[0]


def growth(case: Case) -> str:
    larger = case._replace(locations=10 * case.locations, budget=10 * case.budget)
    small, large = (median(c.solve(seed)[0] for seed in DRAWS) for c in (case, larger))
    return row(case, ms(small), ms(large), f"{large / small:.1f}×")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--highs-seconds", type=float, default=30, help="HiGHS's time limit")
    parser.add_argument("--output", type=Path, default=Path(__file__).with_name("results.md"))
    arguments = parser.parse_args()
    lines = [
        f"Measured on {os.cpu_count()} {platform.machine()} cores under {platform.system()}, with "
        f"Python {platform.python_version()}, NumPy {np.__version__} "
        f"and SciPy {scipy.__version__}. HiGHS was stopped after {arguments.highs_seconds:g} s."
    ]
    lines += table(
        "locations × types", "`optimal`", "HiGHS", "median ratio", "worst ratio", "target"
    )
    lines += [against_highs(case, arguments.highs_seconds) for case in AGAINST_HIGHS]
    lines += table("large games", "time", "median sorts", "worst sorts", "target", "peak memory")
    lines += [against_sorts(case) for case in AGAINST_SORTS]
    lines += table(
        "210 contracts", "`greedy`", "plain Python", "median ratio", "worst ratio", "target"
    )
    ours, plain = np.transpose([contracts(seed) for seed in DRAWS])
    ratios = f"{median(plain / ours):.2f}×", f"{min(plain / ours):.2f}×", "1×"
    lines += [row("448 × 1, budget 10", ms(median(ours)), ms(median(plain)), *ratios)]
    lines += table("growth of `optimal`", "as given", "ten times the locations and budget", "ratio")
    lines += [growth(case) for case in (*AGAINST_HIGHS, AGAINST_SORTS[0])]
    arguments.output.write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"Wrote {arguments.output}", file=sys.stderr)


if __name__ == "__main__":
    main()
