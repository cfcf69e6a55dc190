"""The two case studies of the paper: queue jumping in Mumbai, and campus parking."""
