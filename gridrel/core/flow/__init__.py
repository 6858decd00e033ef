"""Balanced AC power flow."""
