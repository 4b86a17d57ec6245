"""The catalogue of findings: each code's severity, whether it holds a unit, and its meaning.

The tests hold the code, and the manual's list of holds, to it.
"""

from lifecalc.catalogue.kinds import FindingKind
from lifecalc.catalogue.of_a_unit import OF_A_UNIT
from lifecalc.catalogue.of_other_commands import OF_OTHER_COMMANDS
from lifecalc.catalogue.refusals import REFUSALS

CATALOGUE: dict[str, FindingKind] = OF_A_UNIT | REFUSALS | OF_OTHER_COMMANDS
