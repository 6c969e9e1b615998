"""The form spring beside OpenSeesPy, and its growth with the contour. Not a test: nothing here can fail.

    uv run --group benchmark python tests/benchmarks/form_spring.py

On Debian, OpenSeesPy needs the packages libblas3 and liblapack3.
"""

import math
import statistics
import time
import tracemalloc

import numpy as np
import openseespy.opensees as fe

import springkit

LEVER = {"E": 185000, "b": 4.55, "h": 0.3, "start_angle": -90, "F": 0.5, "direction": 90, "sizing": False}
LEVER["segments"] = [{"r": 32.5, "angle": -60}, {"length": 45}]


def opensees(elements):
    """The same 50-point curve with corotational beams. Returns the last point as dx + i·dy."""
    arc = 32.5 * math.pi / 3
    on_arc = round(elements * arc / (arc + 45))
    points = list(32.5 * (np.exp(-1j * np.linspace(0, math.pi / 3, on_arc + 1)) - 1))
    points += list(points[-1] + np.linspace(0, 45, elements - on_arc + 1)[1:] * np.exp(-5j * math.pi / 6))
    fe.wipe()
    fe.model("basic", "-ndm", 2, "-ndf", 3)
    fe.geomTransf("Corotational", 1)
    for i, point in enumerate(points):
        fe.node(i, point.real, point.imag)
    fe.fix(0, 1, 1, 1)
    for i in range(elements):
        fe.element("elasticBeamColumn", i + 1, i, i + 1, 4.55 * 0.3, 185000, 4.55 * 0.3**3 / 12, 1)
    fe.timeSeries("Linear", 1)
    fe.pattern("Plain", 1, 1)
    fe.load(elements, 0, 0.5, 0)
    fe.system("BandSPD")
    fe.numberer("Plain")
    fe.constraints("Plain")
    fe.test("NormDispIncr", 1e-3, 20)  # all that it needs for its accuracy
    fe.algorithm("Newton")
    fe.integrator("LoadControl", 1 / 50)
    fe.analysis("Static")
    curve = []
    for _ in range(50):
        assert fe.analyze(1) == 0
        curve.append(complex(*fe.nodeDisp(elements)[:2]))
    return curve[-1]


def wave(segments, **changes):
    """A corrugated strip that grows longer with its segments, under a load that bends it equally far."""
    rows = [{"r": 3, "angle": 60 * (-1) ** (i // 2)} if i % 2 else {"length": 4} for i in range(segments)]
    F = 1.5 * 1894 / (3.6 * segments) ** 2
    return springkit.form_spring(**LEVER | {"segments": rows, "start_angle": -30, "F": F} | changes)


def medians(*calls, rounds=200):
    """In milliseconds. The calls take turns one by one, so that a busy moment hits all of them."""
    times = [[] for _ in calls]
    for _ in range(rounds):
        for call, found in zip(calls, times, strict=True):
            start = time.process_time()
            call()
            found.append(time.process_time() - start)
    return [1000 * statistics.median(found) for found in times]


if __name__ == "__main__":
    lever = springkit.form_spring(**LEVER)
    exact = complex(lever.dx, lever.dy)
    ours, theirs = medians(lambda: springkit.form_spring(**LEVER), lambda: opensees(76))
    (sized,) = medians(
        lambda: springkit.form_spring(**LEVER | {"sizing": True, "sigma_allow": 600}), rounds=40
    )
    print(f"springkit    {ours:6.2f} ms, estimated error under {lever.error:g}; with sizing {sized:.1f} ms")
    print(f"OpenSeesPy   {theirs:6.2f} ms, 76 elements, off by {abs(opensees(76) / exact - 1):.1e}")
    print(f"Ratio        {theirs / ours:6.1f}")
    counts = (10, 100, 500)
    for count, taken in zip(counts, medians(*(lambda n=n: wave(n) for n in counts), rounds=20), strict=True):
        tracemalloc.start()
        wave(count)
        print(
            f"{count:3} segments {taken:6.1f} ms, {tracemalloc.get_traced_memory()[1] / 1e6:.1f} MB allocated"
        )
        tracemalloc.stop()
