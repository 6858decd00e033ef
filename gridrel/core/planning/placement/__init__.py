"""Where to put new devices."""
