"""What catalogues call their columns, materials and ends, in English and German."""

import re

from springkit.materials import MATERIALS, wire
from springkit.sheet.errors import InputError
from springkit.sheet.inputs import Choice

TEXTS = ("part", "material", "ends", "ground")
UNITS = {"n": "", "nt": "", "price": "", "R": "N/mm", "F0": "N", "Fn": "N"}  # all else is a length
_DIAMETER, _NUMBER = "(?:diameter|diam?|durchmesser|dm)?", "(?:no|nr|number|nummer|code|id|name)"
_COIL = f"(?:coil|windungs)?{_DIAMETER}"
_COILS, _COUNT = "(?:coils|turns|windungen|windungszahl)", "(?:(?:number|no)of|anzahl(?:der)?)?"
_MOST = "(?:sugg(?:ested)?)?(?:max|maximum|maximaler?|groesster?|hoechste?)"
_COLUMNS = {
    "part": "(?:part|stock|item|article|artikel|order|bestell|catalog(?:ue)?|katalog|teile?|sach|"
    f"spring|feder|produ[ck]t){_NUMBER}|materialn(?:umme)?r|part|item|article|artikel|teil|sku|pn",
    "name": f"{_NUMBER}|bezeichnung|designation|typ|type|model|spring|feder",
    "material": "(?:wire|draht)?(?:material|werkstoff|matl?)(?:type|grade|name|code|no|number)?|"
    "werkstoffn(?:umme)?r|drahtsorte",
    "ends": "(?:feder|spring)?(?:ends?|enden)(?:type|form|style|ausfuehrung)?|typeofends?|"
    "(?:loops?|hooks?|oesen?)(?:type|form|style)?",
    "ground": "(?:ends|enden)?(?:ground|geschliffen)",
    "price": "(?:unit|stueck|einzel|list|listen|netto)?(?:price|preis|cost)"
    "(?:each|[a-z]*stueck|(?:in)?(?:euro?|usd|chf|gbp)|(?:ab)?[0-9]+.*)?",
    "De": f"d[eao]|od(?:free)?|(?:spring|feder)?(?:outer|outside|external|aussen|aeusserer){_COIL}",
    "Di": f"di|id|(?:inner|inside|internal|innen|innerer){_COIL}",
    "D": f"dm|(?:mean|mittlerer){_COIL}",
    "d": f"wd|(?:wire|draht)(?:size|dicke|staerke|{_DIAMETER})",
    "L0": "l[0of]|lfree|fl|(?:free|unloaded|freie|ungespannte|unbelastete)(?:length|laenge|height)|"
    "length(?:inside(?:hooks|loops))?|laenge",
    "nt": f"nt|nges|ig|tc|coilst|{_COILS}(?:total|gesamt)|total{_COUNT}{_COILS}|"
    f"{_COUNT}(?:total|gesamte?){_COILS}",
    "n": f"n|na|nf|if|coils(?:a|active)|{_COUNT}(?:active|(?:federnde|wirksame|aktive)[nr]?){_COILS}",
    "R": "[rck]|(?:spring|feder)?(?:rate|constant|konstante|stiffness|steifigkeit)",
    "F0": "f[0o]|it|initial(?:tension|force|load)|(?:innere)?vorspann(?:ung|kraft)",
    "Fn": f"fn|fmax|{_MOST}(?:load|force|(?:feder)?kraft)",
    "Ln": f"ln|lmin|lmax|(?:{_MOST}|min|minimum|kleinste)(?:extended|working|zulaessige)?(?:length|laenge)",
    "sn": f"sn|smax|{_MOST}(?:defl(?:ection)?|travel|(?:feder)?weg)",
    "Lc": "lc|lbl|solid(?:height|length)|blocklaenge",
}
_YES = "y|yes|j|ja|x|1|true|wahr"
_LETTERS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "₀": "0"})

_STEEL, _STAINLESS = ([n for n, m in MATERIALS.items() if m.family == f] for f in ("steel", "stainless"))
_PATENTED = ["SL", "SM", "DM", "SH", "DH"]
# Tried in this order, where a cell names no grade. Several grades mean that the name leaves the choice open.
_MATERIALS = {
    r"\bmusic|\bmw\b|piano": ["A228"],
    r"hard ?drawn|\bhd\b": ["A227"],
    r"chrome? ?(?:silicon|si\b)": ["A401"],
    r"chrome? ?(?:vanadium|v\b)": ["A232"],
    r"oil ?tempered|\bot\b": ["A229"],
    r"phosphor|\bpb\b": ["B159"],
    r"beryllium": ["CuBe2"],
    r"bronze": ["CuSn6", "B159"],
    r"10270 1\b|17223|patent|klavier": _PATENTED,
    r"10270 2\b|verguetet": [name for name in _STEEL if name[:2] in ("FD", "TD", "VD")],
    r"10270 3\b|stainless|\bsst?\b|edelstahl|rostfrei|nichtrostend|niro|inox|\bv[24]a\b": _STAINLESS,
    r"steel|stahl|\bspr\b": _STEEL,
}
_ENDS = {
    "compression": {
        r"forged|geschmiedet": "forged",
        r"double|doppelt|pigtail|eingezogen": None,
        r"^(?=.*(?:open|plain|offen|nicht angelegt))(?!.*(?:un|not |nicht )(?:ground|geschliffen))"
        r".*(?:ground|geschliffen)|^og$": "open ground",
        r"open|plain|offen|nicht angelegt|^o$": "open",
        r"(?:un|not |nicht )(?:ground|geschliffen)": "unground",
        r"ground|geschliffen|^[cs] ?g$": "ground",
        r"closed|squared|angelegt|^c$": "unground",
    },
    "extension": {
        r"side|seitlich|english|englisch|cross|double|doppel": None,
        r"half|halbe": "half",
        r"hook|haken": "hook",
        r"full|ganze|german|deutsche|machine|^loops?$|^oesen?$": "full",
        r"none|ohne|plug|stopfen|trumpet": "none",
    },
}


def _plain(text: str) -> str:
    """Small letters and digits, with single spaces between."""
    return " ".join(re.findall("[a-z0-9]+", text.casefold().translate(_LETTERS)))


def column(name: str) -> str | None:
    """What a heading means. It may have both the name and the symbol, as "Free length L0" does."""
    words = re.sub(r"[\[(].*?[\])]|[Øø⌀]", " ", name).split()
    if found := _column(words):
        return found
    for symbol, rest in ((words[-1:], words[:-1]), (words[:1], words[1:])):
        if (found := _column(rest)) and (found == _column(symbol) or symbol in (["d"], ["D"])):
            return found
    return None


def _column(words: list[str]) -> str | None:
    if words in (["d"], ["D"]):
        return words[0]
    key = _plain("".join(words).replace("#", "no")).replace(" ", "")
    return next((meaning for meaning, pattern in _COLUMNS.items() if re.fullmatch(pattern, key)), None)


def materials(cell: str) -> list[str]:
    """The materials that a cell can mean."""
    cell = re.sub(r"\b([12])[.,](4[0-9]{2,3})\b", lambda m: f"{m[1]}.{m[2]:0<4}", cell)
    try:
        return [wire.MATERIAL.read(cell)]
    except InputError:
        text = re.sub(r"(?<=\bss)(?=3)|(?<=3[0-9]{2})(?=ss\b)", " ", _plain(cell))
    named = {
        name: key
        for name, material in MATERIALS.items()
        for key in map(_plain, (name, *material.aliases))
        if len(key) > 1 and re.search(rf"\b{key}\b", text)
    }
    # "1.4310 heat-treated" has "1.4310" in it.
    grades = [name for name, key in named.items() if not any(key in k != key for k in named.values())]
    # Any number but that of a standard is a grade that is not known, and no other may stand in for it.
    if grades or re.search("[0-9]", re.sub(r"10270( [123])?\b|17223( [12])?\b|\bv[24]a\b", "", text)):
        return grades
    return next((names for pattern, names in _MATERIALS.items() if re.search(pattern, text)), [])


def ends(cell: str, ground: str, calculation: str, spec: Choice) -> str | None:
    """The form of the ends, if it is one that is known. `ground` is the cell of a column for yes or no."""
    if ground:
        if not re.fullmatch(f"{_YES}|n|no|nein|0|false|falsch", answer := _plain(ground)):
            return ends(f"{cell} {ground}", "", calculation, spec)
        cell += " ground" if re.fullmatch(_YES, answer) else " not ground"
    try:
        return spec.read(cell)
    except InputError:
        return next(
            (form for words, form in _ENDS[calculation].items() if re.search(words, _plain(cell))), None
        )
