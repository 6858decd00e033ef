"""Suggesting fuse links and relay settings, from the loads upward.

`demands` gathers what each device has to see and to wait for. `links` and `relays` choose for one device, as quick as
that allows, which leaves most room to those above. `suggest` orders the devices, and has the check judge the outcome.
`reasons` says what decided each choice.
"""
