"""A network condensed to its switchable sections, and what is said of them."""
