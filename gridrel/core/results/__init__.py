"""Indices, contributions and costs as plain data.

Arrays by load follow `Network.loads`, but a range of loads, from `start` up to `end`, is one of `Network.load_order`.
An undefined figure is NaN in an array and None in a result.
"""
