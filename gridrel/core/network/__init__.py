"""A project compiled to arrays and switchable sections."""
