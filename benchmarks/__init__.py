"""Speed as a ratio to a peer, measured in one run. Start it with ``make bench``."""
