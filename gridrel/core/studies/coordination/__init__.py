"""The coordination check: where devices act out of order or not at all, and where a margin is too thin.

`series` says which devices guard each zone and which stand behind them, `places` which faults are tried, and `loading`
what devices carry. `margins` judges the times of each pair. What really trips is left to the race of `core/protection`:
`symptoms` names how its answer differs from that by position, and `costs` prices that by the outage rules. `check`
joins them, `wording` tells the outcome, and `findings` adds what a study by curves assumes.
"""
