"""Reading OpenDSS scripts: `script` picks the commands, `engine` runs them apart, `one_line` reduces the phases."""

# A desktop bundle has no Python to start, so it starts itself with this word.
CHILD_WORD = "--opendss-child"
