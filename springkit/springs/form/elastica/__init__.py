"""The clamped, inextensible elastica of any contour of lines and arcs. It knows no units and no spring.

Lengths are shares of the contour's length L, points are complex numbers, and angles are in radians. The loads
are f = F·L²/(E·I) and m = M·L/(E·I). With ψ the rotation of the wire and a the angle from the force to the
wire's tangent, equilibrium is ψ″ = f·sin a, with ψ = 0 at the clamp and ψ′ = m at the tip.
"""
