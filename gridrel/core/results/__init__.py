"""Indices, contributions and costs as plain data."""
