"""The canvas of every figure, the sheet of every drawing, and the files for CAD. It knows no spring."""
