"""One storm, many times over: how soon the customers come back.

`damage` chooses the failure modes that the storm sets off. `storms` runs each storm through the sequential method's own
kernel, as a history whose weather holds that one storm and in which nothing else fails. `figures` sums the storms up,
`caveats` says why they may mislead, and `study` does all that for each alternative and number of crews.
"""
