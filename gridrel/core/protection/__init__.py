"""Which devices clear a fault: the one model that every method asks.

`model.Protection` states the rules, for any topology. It answers one fault, given which devices work. Where there is
only one way to the source, `radial` and `reclosing` give the same answers for all faults at once. `trips` joins them.

With `tripping=curves`, `race` refines that model by each device's time at its current. `trials` puts faults to it,
`stretches` finds where along a line the outcome changes, and `tripping` weighs them. A component whose faults the
curves answer otherwise than position does gets a site of its own, and so the methods need not know of curves.

A fault lies in one section, or in the two on either side of a failed device. A *trip* is one way in which the
protection may answer it, with its chance; the chances of a fault's trips add up to 1, and trips are sorted by site.
"""
