"""Time-current curves: the devices above a point, their curves as a chart, and the edits that moving a curve makes."""
