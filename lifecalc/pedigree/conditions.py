"""What a unit can be exposed to: the conditions, apart from how long they lasted."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from lifecalc.findings import Location
from lifecalc.physics.spectra import Spectrum
from lifecalc.readers.log_spec import LogSpec

if TYPE_CHECKING:
    from lifecalc.records.record import AccelerationRecord
    from lifecalc.records.soak import SoakRecord
    from lifecalc.records.thermal import ThermalRecord

AXES = ("x", "y", "z")

Record = TypeVar("Record")
Condition = TypeVar("Condition", covariant=True)


# These two compare by identity, so that what is computed from one is quick to look up.
@dataclass(frozen=True, eq=False)
class Curve:
    """A PSD or an SRS. `name` is that of its standard or its file, if it has one."""

    points: Spectrum
    name: str | None = None
    q: float | None = None  # of an SRS whose file states one

    @property
    def band(self) -> tuple[float, float]:
        return self.points[0][0], self.points[-1][0]


@dataclass(frozen=True, eq=False)
class Log(Generic[Record]):
    """A measured record, and how the pedigree names it."""

    spec: LogSpec
    record: Record
    reductions: dict[object, Any] = field(default_factory=dict)  # each is worked out once

    @property
    def name(self) -> str:
        return self.spec.path


class Cycle(NamedTuple):
    """A thermal cycle. `period_s` is as stated, or else from the ramp and dwell.

    Of a log, the temperatures are its extremes and the cycles are in its record.
    """

    low_c: float
    high_c: float
    period_s: float | None = None
    dwell_s: float | None = None
    ramp_k_per_min: float | None = None
    vacuum: bool = False
    log: "Log[ThermalRecord] | None" = None


class Soak(NamedTuple):
    """Time at temperature. A stated soak has one temperature, and a log has these extremes."""

    low_c: float
    high_c: float
    junction_rise_k: float | None = None
    log: "Log[SoakRecord] | None" = None


class Motion(NamedTuple):
    """Vibration or shock. `source` is one number in g, a spectrum, a record, or None for the reference."""

    source: "float | Curve | Log[AccelerationRecord] | None"
    level_db: float | None = None
    stated_axes: tuple[str, ...] | None = None
    q: float | None = None

    @property
    def axes(self) -> tuple[str, ...]:
        return self.stated_axes or AXES


class Exposure(NamedTuple, Generic[Condition]):
    """`amount` is in cycles for thermal, hits for shock, and seconds for vibration and soaks."""

    condition: Condition
    amount: float
    where: Location
    waiver: str | None = None
