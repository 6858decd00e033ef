"""Profiles and distributions."""
