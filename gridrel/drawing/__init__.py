"""The single-line diagram: geometry, automatic layout and painting, for the screen and for files."""
