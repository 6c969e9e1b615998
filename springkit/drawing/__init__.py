"""The canvas that every figure is drawn on, and its output as PNG and SVG. It knows no spring."""
