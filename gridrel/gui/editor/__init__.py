"""The diagram editor: gesture, then command, then model, then signal, then picture."""
