"""What a fault does: the one set of rules behind every method."""
