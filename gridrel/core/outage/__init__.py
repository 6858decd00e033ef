"""Rules 2 and 3: after a trip, which loads come back when.

Sections are numbered depth first, so all that a device feeds is one range. At any moment the devices that are open
around a fault cut those ranges into *blocks*, and the devices that are or could be closed *link* blocks. Block LIVE is
all that lies under no cut. Several faults can be in hand at once, each with its own clock.
The kernels visit only the cuts and links near the fault, skip from one relevant switching
time to the next, and keep their scratch in a `Workspace`, which no two threads may share.
"""
