"""The outline as a switching diagram: `cells` folds it, `layout` places the cells, and `painting` draws them."""
