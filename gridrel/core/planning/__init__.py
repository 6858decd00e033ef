"""Studies that span several alternatives."""
