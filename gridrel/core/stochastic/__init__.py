"""Profiles, load levels, failure modes, and the Markov chains of rivers, plants and outages.

Rates are per year and durations in hours. A matrix of rates has the state left as its row and the state entered as its
column, with a diagonal of zero. A profile is a share of a peak or a rating, hour by hour. Nothing here draws random
numbers, so the same project always gives the same levels and states.
"""
