"""From a budget or a target to a plan.

`catalogue` lists the moves, and a *mix* is a sorted tuple of their numbers. `search` looks for the best mixes. Three
things tell it how good one is, each dearer and truer than the last: `hunches` guess at every move at once, a `sketch`
runs the outage rules on arrays, and the `judge` makes a whole study. `rules` say which mixes may be built.
Every figure that `study` hands out is the judge's. `recent` keeps the last plans for the report.
"""
