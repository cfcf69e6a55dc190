"""The rows of the ledger, by topic."""
