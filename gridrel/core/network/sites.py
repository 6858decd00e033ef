"""Sites: numbers that say where an outage is, and of what kind.

Each section and each device is a place. Its permanent faults, temporary faults and planned outages are a site each, a
`site_count` apart. Between them lie spare sites, for the components whose faults curves answer in a way of their own.
Outages of several places at once have the sites after those.
"""

PERMANENT, TEMPORARY, PLANNED, SHARED = range(4)
