"""The spring of ODOP's own test, and Rockford's chart for music wire."""

from pytest import approx

import springkit

MUSIC = {"material": "A228", "k_method": "wahl", "loading": "dynamic", "guided": True}


def test_the_life():
    size = {"d": "0.1055 in", "De": "1.1 in", "nt": 10, "L0": "3.25 in", "Rm": "261.419 ksi"}
    r = springkit.compression(**MUSIC, **size, F1="10 lbf", F2="39 lbf")
    assert (r.tau_k2 / 6.894757, r.fatigue_life) == approx((97.0846, 1_861_893), rel=1e-3)
