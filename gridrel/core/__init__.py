"""The model and every calculation, free of Qt and of files."""
