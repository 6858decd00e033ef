"""The decision table of Menezes (1978): which contingencies break continuity or stability."""
