"""Minimal cut sets to the second order, on any topology (Oliveira 1986, chapter 5)."""
