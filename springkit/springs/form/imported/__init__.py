"""A contour from a DXF file.

`dxf` turns the entities into runs of lines and arcs (`pieces`), and `chains` joins those at their ends.
`choices` picks a chain, its unit and its clamp, and gives the segments.
"""
