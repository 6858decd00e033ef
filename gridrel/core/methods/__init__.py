"""The ways of weighing outages."""
