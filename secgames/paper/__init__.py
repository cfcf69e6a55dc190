"""The paper's named games, its plotted values, and the ledger that checks its claims."""
