"""A maker's EN 13555 sheet: read from pasted or imported tables, previewed, saved to a gasket and exported."""
