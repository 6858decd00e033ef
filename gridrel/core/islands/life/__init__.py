"""An island through time: the one model that every method follows.

`records` names the arrays and `model` fills them. `balance` says what an island sheds at one moment and which inner
islands leave it, and `course` moves it on to the next moment at which anything changes. The sequential method calls
those two as its faults come. For the other methods `starts` lists the ways in which a life can begin, `weighing`
follows them all, and `expectation` weighs what they lose by the length of the outage.

Places are numbered depth first, and loads and plants are sorted by their innermost place, so each place holds one range
of places, of cohorts and of plants. A *cohort* is loads that always lose the same share. The *root* is the place that
the fault cut loose; its record holds the clock. Each cohort and plant names the `part` that it now belongs to: the
root, or a place within it that has left. Under `island_time=snapshot` the same kernels run with the conditions frozen.
"""
