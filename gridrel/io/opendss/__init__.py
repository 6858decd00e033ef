"""Reading OpenDSS scripts.

In a child process, `script` picks the commands that `allowed` lists, `engine` runs them and `report` describes the
solved circuit. In this one, `one_line` reduces that description to a project.
"""
