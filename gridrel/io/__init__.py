"""Project files, tables and the built-in examples."""
