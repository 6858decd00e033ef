"""Phasor time-domain simulation: machines, controls, inverters, relays and the integrator.

`scenario` (an island) and `swing` (a whole network) build a `System` of record arrays, which `integrate` changes in
place, so each run needs its own. The states are one array `x`, with a row for each plant and the columns that `units`
names; `rates` has the same shape.

- A plant's values are per unit on the rating of its running units. Times `running × unit_rating` they are on the
  network's base. Speeds are per unit above nominal.
- The matrix numbers its buses in the order of their elimination, and every `bus` field holds such a number.
- The matrix holds each load's and plant's admittance; what they draw or give beyond it is injected as a current. So it
  is factored only by `rebuild`, which must follow every switching, shedding or trip. `evaluate` calls it too,
  when what a converter draws has moved.
- After `evaluate`, the buses' voltages, the plants' currents and `rates` all belong to the states that it was given.
- Converters are no branches of the matrix, but records after the plants. On DC, voltages and currents are real.
- Flags are integers, and `run` is an array of one record, so that kernels can change it.
"""
