"""The network at its true places. Geometry is in the project's coordinates, and painting in pixels."""
