"""Balanced power flow of AC and DC networks and islands; dispatch and curtailment.

Values are in per unit, on `BASE_KVA` and each bus's nominal voltage. A `Circuit` holds them by the network's own bus
and branch numbers, and each solver lays them out afresh:

- A ladder (`sweep`) has one rung for each supplied bus of a radial network, with the branch that feeds it. Parents
  come before their children, so currents gather in one pass backwards and voltages fall in one pass forwards. The
  sweep writes into the ladder, so copy one that is shared.
- A `Mesh` (`newton`, `droop`, `dispatch`) numbers its own buses, in the network's order. Newton's method solves many
  cases at once, so its arrays are by case and then by bus.

A power at a bus is drawn unless its name says that it is given. A bus with no supply has a voltage of NaN. A case with
no solution is reported as such, and raises nothing.
"""
