"""Balanced power flow of AC and DC networks and islands; dispatch and curtailment."""
