"""Each study of one network: check it, compile it, and run the calculation."""
