"""The solvers. Each takes a game and returns a ``Solution``."""
