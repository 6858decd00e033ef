"""Reading OpenDSS scripts: `script` picks the commands, `engine` runs them apart, `one_line` reduces the phases."""
