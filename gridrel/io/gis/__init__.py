"""Networks as layers of lines and points: GeoJSON, GeoPackage and shapefiles.

`files` gives the layers, `meaning` takes each for a table, and `connecting` finds what their columns leave unsaid: it
has `joining` make buses of the lines' ends, `points` put things on the lines, and `devices` choose each device's side.
"""
