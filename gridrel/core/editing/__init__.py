"""Edits as pure functions from one project to the next."""
