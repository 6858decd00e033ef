"""Fault currents by sequence networks, from 1.0 pu before the fault and with no loads or shunts.

`data` has the impedances, `sequence` solves one sequence network, and `currents` joins them for each kind of fault.
A fault is at a *point*: a node of the graph and, for a line, a share of the way from its From bus.
"""
