"""The names by which the warm-up reaches the reliability study."""

from gridrel.core.studies.reliability import inspect, run_study

__all__ = ["inspect", "run_study"]
