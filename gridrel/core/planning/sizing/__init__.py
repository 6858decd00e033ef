"""The least-cost sun, storage and firm generation for a microgrid.

`site` finds the microgrid, and `equipment` turns `Sizes` into priced plants. `judge` gives a design's indices, as the
analytic method would, and `transients` what the simulator takes from them; `designs` remembers the former. `lattice`
finds the cheapest design that will do among some `steps` of size. `search` uses it for the front and the target, and
`checking` for a design that passes the simulator. `study` puts it all together.
"""
