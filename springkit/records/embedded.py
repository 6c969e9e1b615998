"""Takes the text of the cases out of a record or a dossier. Nothing else in the page is run or opened."""

import re
from html.parser import HTMLParser

from springkit.sheet.errors import InputError

CASE_ID, DATA_ID, COVER_ID = "springkit-case", "springkit-data", "springkit-dossier"
_ID = re.compile(f"{COVER_ID}|({CASE_ID}|{DATA_ID})(-[0-9]+)?")


def is_page(text: str) -> bool:
    """Whether this is HTML, and so no case file."""
    return text.lstrip().startswith("<")


def excerpt(page: str) -> str:
    """The cases and data of a page as springkit wrote it, without the rest, which is slow to read."""
    return "<html>" + "".join(re.findall(r'<pre id="springkit-(?:[^<]++|</?span[^<>]*>)*+</pre>', page))


def suffix(number: int) -> str:
    """What follows each id in a dossier's record. A record that stands alone has the number 0."""
    return f"-{number}" if number else ""


def texts(page: str, name: str) -> tuple[str | None, list[tuple[str, str]]]:
    """The text of the cover, if this is a dossier, and that of each case with its measured data."""
    broken = InputError(name, "This page is no complete springkit record. Choose a record or a case file.")
    reader = _Reader()
    try:
        reader.feed(page)
    except (AssertionError, ValueError):  # how the parser refuses a declaration, or an endless entity
        raise broken from None
    parts = {key: "".join(pieces) for key, pieces in reader.parts}
    if reader.inside or len(parts) < len(reader.parts):
        raise broken
    cover, cases = parts.pop(COVER_ID, None), []
    for number in [0] if cover is None else range(1, len(parts) + 1):
        if (case := parts.pop(CASE_ID + suffix(number), None)) is not None:
            cases.append((case, parts.pop(DATA_ID + suffix(number), "")))
        elif parts:
            raise broken
    if parts or not cases:
        raise broken
    return cover, cases


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[tuple[str, list[str]]] = []
        self.inside = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if _ID.fullmatch(key := dict(attrs).get("id") or ""):
            self.parts.append((key, []))
            self.inside = True

    def handle_endtag(self, tag: str) -> None:
        self.inside = self.inside and tag != "pre"

    def handle_data(self, data: str) -> None:
        if self.inside:
            self.parts[-1][1].append(data)
