"""ANEEL's BDGD: one Brazilian utility's network and one year of its records, as a File Geodatabase.

`locating` finds it, `geodatabase` reads columns, `catalogue` lists the feeders, and `survey` finds the rows that
some of them need. From those rows `reader` builds the project.
"""
