"""The files that a form can make of its result."""

from springkit.records import record
from springkit.records.case import Case
from springkit.records.page import file_name
from springkit.sheet.worked import Worked


def offers(result: Worked) -> dict[str, str]:
    """The words for each file besides the record and the case."""
    return {}


def file(result: Worked, what: str, stem: str = "") -> tuple[str, str | bytes]:
    """The name and the content of the record, the case, or one of the `offers`."""
    if what == "case":
        return case_file(Case.of(result))
    return f"{stem or file_name(result.record, result.calculation)}.html", record.page(result)


def case_file(case: Case) -> tuple[str, str]:
    """The same of a case, which need have no result."""
    return f"{file_name(case.record, case.calculation)}.toml", case.text()
