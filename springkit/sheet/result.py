"""What a calculation returns: quantities that remember how they were found, checks, and a verdict."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from .errors import plain
from .formula import Formula, Reference
from .inputs import Value
from .summary import as_html, as_text
from .table import Table

if TYPE_CHECKING:
    from .calculation import Calculation

Origin = Literal["given", "default", "override", "data", "computed"]
Status = Literal["pass", "fail", "not assessed"]
Verdict = Literal["pass", "fail", "incomplete"]
_NO_REFERENCE = Reference()


@dataclass(eq=False, slots=True)  # never changed, but a frozen dataclass is slow to build
class Quantity:
    """A named number. Without a value, `note` says why, and `needs` names the inputs that would give one."""

    name: str
    label: str
    symbol: str
    unit: str
    value: float | None
    origin: Origin
    reference: Reference = _NO_REFERENCE
    formula: Formula | None = None
    arguments: Mapping[str, "Quantity"] = field(default_factory=dict, repr=False)
    note: str = ""
    needs: tuple[str, ...] = ()
    replaces: "Quantity | None" = None

    def lineage(self) -> Iterator["Quantity"]:
        """Everything that this quantity rests on, each once and before its first use, and then itself."""
        yield from dict.fromkeys(q for argument in self.arguments.values() for q in argument.lineage())
        yield self


@dataclass(frozen=True)
class Check:
    """The demand that `value` is at most `limit`. `reason` says why there is no limit, if there is none."""

    label: str
    status: Status
    reason: str
    _demand: Quantity = field(repr=False)
    _capacity: Quantity = field(repr=False)

    @property
    def value(self) -> float | None:
        """What the spring is asked to bear, in base units."""
        return self._demand.value

    @property
    def limit(self) -> float | None:
        """What it may bear, in base units."""
        return self._capacity.value

    @property
    def utilisation(self) -> float | None:
        """Value over limit; above 1 the check fails. None where there is no positive limit."""
        if self.value is None or self.limit is None or self.limit <= 0:
            return None
        return self.value / self.limit


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """A finished calculation. Each number is an attribute, in base units: `result.R`.

    A number that does not exist or is not known is None. `inputs` repeats the call, and `record` holds the
    title block of the case file that it came from. The fields with an underscore, here and in Check, are
    for this package's views; they are no part of the public interface.
    """

    inputs: Mapping[str, Value]
    checks: Mapping[str, Check]
    _definition: "Calculation"
    _entries: Mapping[str, tuple[Value, Origin]]
    _quantities: Mapping[str, Quantity]
    _sections: Mapping[str, list[Quantity]]
    _assumptions: tuple[str, ...]
    _warnings: tuple[str, ...]
    _tables: Mapping[str, Table]
    _kept: Mapping[str, Any]
    record: Mapping[str, str] = field(default_factory=dict)

    @property
    def calculation(self) -> str:
        """The name of the calculation, as in a case file."""
        return self._definition.name

    @property
    def verdict(self) -> Verdict:
        """`fail` if a check fails, else `incomplete` if one is not assessed, else `pass`."""
        statuses = {check.status for check in self.checks.values()}
        return "fail" if "fail" in statuses else "pass" if statuses == {"pass"} else "incomplete"

    @property
    def warnings(self) -> list[str]:
        """What a checker should know, beyond the checks."""
        return [plain(text) for text in self._warnings]

    @property
    def results(self) -> dict[str, Any]:
        """Every number by name, the inputs included, and every table as a list of rows or as its columns."""
        tables = {key: v for name, table in self._tables.items() for key, v in table.results(name).items()}
        return {name: quantity.value for name, quantity in self._quantities.items()} | tables

    @property
    def units(self) -> dict[str, Any]:
        """The unit of every number, and for a table that of each column."""
        tables = {key: v for name, table in self._tables.items() for key, v in table.units(name).items()}
        return {name: quantity.unit for name, quantity in self._quantities.items()} | tables

    def _choice(self, name: str) -> str:
        """The option that was taken, whether entered or by default."""
        return str(self._entries[name][0])

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_"):
            for key, table in self._tables.items():
                if name in table.units(key):
                    return table.results(key)[name]
            if name in self._quantities:
                return self._quantities[name].value
        raise AttributeError(f"this result has no {name}; its numbers are listed in .results")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.units]

    def __repr__(self) -> str:
        return as_text(self)

    def _repr_html_(self) -> str:
        return as_html(self)
