"""The outline in the window."""
