"""Security games with patrols and fines, after Jalota, Ostrovsky and Pavone (arXiv 2402.11209)."""

from secgames.contracts import best_contract
from secgames.game import Game
from secgames.margins import with_margin
from secgames.objectives import Contract
from secgames.quotas import Quota
from secgames.rostering import roster
from secgames.solution import Solution, evaluate
from secgames.solvers.fptas import fptas
from secgames.solvers.greedy import greedy
from secgames.solvers.optimal import optimal
from secgames.solvers.ptas import ptas
from secgames.solvers.steps import greedy_steps
from secgames.tables.reading import read_game

__version__ = "0.1.0"
__all__ = [
    "Contract",
    "Game",
    "Quota",
    "Solution",
    "best_contract",
    "evaluate",
    "fptas",
    "greedy",
    "greedy_steps",
    "optimal",
    "ptas",
    "read_game",
    "roster",
    "with_margin",
]
