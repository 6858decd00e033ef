"""Minimal cut sets to second order, on a graph whose vertices are devices and the parts that no device divides.

A *region* is a mask over those vertices: what one outage takes out. No path is ever listed; the graph is flooded from
vertex SUPPLY with a region left out, or with 64 regions at once, one to a bit. `run` is Oliveira's method on the whole
network. `blocks` gives the other methods their overlapping outages, within each meshed block alone.
"""
