"""Desk calculations: one formula each, with no pedigree."""

from lifecalc.life.desk.aging import ARRHENIUS
from lifecalc.life.desk.psd import PSD
from lifecalc.life.desk.reliability import ASSURANCE, SCREENING
from lifecalc.life.desk.shock import SHOCK_FLIGHTS
from lifecalc.life.desk.thermal import QUAL_CYCLES, THERMAL_CYCLES
from lifecalc.life.desk.vibration import ACCEPTANCE_TESTS, TIME_COMPRESSION

CALCULATIONS = (
    QUAL_CYCLES,
    THERMAL_CYCLES,
    ARRHENIUS,
    TIME_COMPRESSION,
    ACCEPTANCE_TESTS,
    SHOCK_FLIGHTS,
    ASSURANCE,
    SCREENING,
    PSD,
)
