"""Sequential Monte Carlo simulation.

Faults pass through a ring in the order in which they begin. `timeline` writes them, and `crews` gives each its end.
`booking` follows behind: it takes a fault once its end is known, and tells the `ledger` how long each load is dark,
given every fault then present. A later fault can only make that longer, so nothing booked is ever taken back.
At the end of each year, `closing` moves the ledger's figures into the tally.

A fault's own rows of the outage table are booked first. Without ties and loops a load is dark just when some fault
alone darkens it, and that is all. Faults that ties or loops relate are then followed together, in `overlaps`.
"""
