"""Disc and leaf springs that between them use every formula."""

import springkit

SCHNORR = {"material": "51CrV4", "De": 45, "Di": 22.4, "t": 1.75, "l0": 3.05}
HIGH = {"material": "51CrV4", "De": 60, "Di": 30, "t": 1, "l0": 3}
BLADE = {"E": 206000, "sigma_allow": 900, "L": 400, "b": 50, "h": 6}
PACK = {"shape": "laminated", "n_full": 2, "n_graduated": 4}
DYNAMIC = {"loading": "dynamic"}


def disc(**changes):
    return springkit.disc(**SCHNORR | changes)


def standard(size, **changes):
    return springkit.disc(**{"material": "51CrV4", "size": size} | changes)


def high(**changes):
    """A cone twice as high as it is thick."""
    return springkit.disc(**HIGH | changes)


def leaf(**changes):
    return springkit.leaf(**BLADE | changes)


def branches():
    """The quickest of each calculation comes first."""
    one_size = {"F1": 100, "F2": 190, "stroke": 0.1, "slenderness_max": 0.1, "parallel_max": 1}
    return {
        "disc": disc(s1=0.3, s2=0.8, D_mandrel=21.8, D_sleeve=46, **DYNAMIC),
        "disc stack": standard("A 160", series=6, parallel=2, L1=133, F2=2e5, temperature=60, L0_max=150),
        "high disc": high(l0=None, h0=2, series=2, F1=500, L2=4, **DYNAMIC),
        "disc search": springkit.disc_design(**one_size, F2_leeway=20, utilisation_max=99),
        "leaf": leaf(material="55Cr3", E=None, sigma_allow=None, F1=100, F2=300, b_end=12.5, **DYNAMIC),
        "slight taper": leaf(s2=30, b_end=49.8, sigma_h_allow=500, **DYNAMIC),
        "parabolic": leaf(F2=200, shape="parabolic", h_end=3),
        "laminated": leaf(F2=3000, support="two supports", **PACK),
        "nipped": leaf(F1=500, F2=1500, nipped=True, **PACK),
    }
