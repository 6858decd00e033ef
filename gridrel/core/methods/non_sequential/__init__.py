"""Non-sequential Monte Carlo: states sampled without a calendar (Rocha 2014).

`states` draws the faults present. `groups` finds those that bear on each other, and `judging` puts each group to the
outage rules. `spells` adds the curtailment of `adequacy`, `islands` takes off what islands prevent, and `totals` adds
up. They work on ranges of loads, in the network's `load_order`, so that a state costs only what it darkens.
"""
