"""Where islands form, the states they can be in, and how each fares."""
