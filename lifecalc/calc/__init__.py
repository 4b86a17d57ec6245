"""The calculations of `lifecalc calc`. Each works one formula, with no pedigree."""

from lifecalc.calc.aging import ARRHENIUS
from lifecalc.calc.psd import PSD
from lifecalc.calc.reliability import ASSURANCE, SCREENING
from lifecalc.calc.shock import SHOCK_FLIGHTS
from lifecalc.calc.thermal import QUAL_CYCLES, THERMAL_CYCLES
from lifecalc.calc.vibration import ACCEPTANCE_TESTS, TIME_COMPRESSION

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
