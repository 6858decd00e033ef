"""Phasor time-domain simulation: machines, controls, inverters, relays and the integrator."""
