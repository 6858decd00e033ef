"""Results as tables, charts and sentences, free of Qt: one module for each study."""
