"""What the engineer drew and typed."""
