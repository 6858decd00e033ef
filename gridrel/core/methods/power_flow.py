"""The name by which the warm-up reaches the power flow."""

from gridrel.core.studies.power_flow import power_flow

__all__ = ["power_flow"]
