"""A second solver for the elastica that shares nothing with the package: shooting, with Runge and Kutta."""

import cmath
import math

import numpy as np


def shoot(inputs, clamp_moments, loads, steps):
    """Integrate from the clamp. Returns the moment left over at the tip, the points, angles and moments."""
    stiffness = inputs["E"] * inputs["b"] * inputs["h"] ** 3 / 12
    force = loads * inputs["F"] * cmath.exp(1j * math.radians(inputs["direction"]))
    state = np.array([0 * clamp_moments, 0 * clamp_moments + math.radians(inputs["start_angle"])], complex)
    trail = [state]

    def moment(point):
        return clamp_moments - (np.conj(point) * force).imag

    for segment in inputs["segments"]:
        turn = math.radians(segment.get("angle", 0))
        length = segment.get("length") or segment["r"] * abs(turn)
        h = length / steps

        def slope(y, curvature=turn / length):
            return np.array([np.exp(1j * y[1]), curvature + moment(y[0]) / stiffness])

        for _ in range(steps):
            a = slope(state)
            b = slope(state + h / 2 * a)
            c = slope(state + h / 2 * b)
            state = state + h / 6 * (a + 2 * b + 2 * c + slope(state + h * c))
            trail.append(state)
    points, angles = np.array(trail).transpose(1, 0, 2)
    return moment(points[-1]) - loads * inputs.get("M", 0), points, angles.real, moment(points)


def solve(inputs, levels=12):
    """Raise the load in steps. Returns dx + i·dy, the rotation in degrees, and the moments along the way."""
    moment = before = 0.0
    for load, steps in [*((k / levels, 6) for k in range(1, levels + 1)), (1, 150)]:
        moment, before = (2 * moment - before if steps == 6 else moment), moment
        for _ in range(3):
            left, points, angles, moments = shoot(inputs, moment + np.array([0, 1e-6]), load, steps)
            moment -= left[0] * 1e-6 / (left[1] - left[0])
    _, free, straight, _ = shoot(inputs, np.zeros(1), 0, 150)
    return points[-1, 0] - free[-1, 0], math.degrees(angles[-1, 0] - straight[-1, 0]), moments[:, 0]


def helix_force(d, D, n, pitch, travel, G, E):
    """The force that presses a helix with held ends, from the slope of its strain energy. Negative pulls."""
    length = n * math.hypot(math.pi * D, pitch)

    def curves(height):
        radius, rise = math.sqrt(length**2 - height**2) / (2 * math.pi * n), height / (2 * math.pi * n)
        return radius / (radius**2 + rise**2), rise / (radius**2 + rise**2)

    def energy(s):
        (bend, twist), (bend0, twist0) = curves(n * pitch - s), curves(n * pitch)
        return length / 2 * math.pi * d**4 / 64 * (E * (bend - bend0) ** 2 + 2 * G * (twist - twist0) ** 2)

    step = 1e-5 * length
    return (energy(travel + step) - energy(travel - step)) / (2 * step)
