"""Searches in the templates of the catalogues."""

import springkit
from springkit.springs import CALCULATIONS


def in_stock(kind, **changes):
    calculation = CALCULATIONS[f"{kind}_design"]
    stock = {"material": None, "catalogue": calculation.inputs["catalogue"].example()}
    return getattr(springkit, calculation.name)(**{**calculation.example, **stock, **changes})


def branches():
    return {
        "stock search": in_stock("compression"),
        "stock search, pulled": in_stock("extension", rank_by="price"),
        "stock search in vain": in_stock("compression", F_leeway=1, De_max=33),
    }
