"""Findings beyond validity: what runs, but may mislead."""
