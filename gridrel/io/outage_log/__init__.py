"""Outage logs, as utilities' systems export them."""
