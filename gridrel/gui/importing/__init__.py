"""The dialogs around an import."""
