"""The values that a pedigree and `calc` both use where none is stated, each with its source.

Results print these as they are written here, so a whole number stays an int.
"""

from typing import Final

# Amplification at resonance: 5 % damping, at which response spectra are customarily given.
Q: Final = 10

# The standards' tables take 6 dB as exactly twice the amplitude (Aerospace TR-2004(8583)-1).
DECIBELS: Final = "nominal"

# Aerospace TR-2004(8583)-1 and NASA SSP 41172, as Irvine gives them. The exponent is on Grms.
VIBRATION_EXPONENT: Final = 4
VIBRATION_LIFE_FACTOR: Final = 4

# Irvine, who recommends half the equivalent flights.
SHOCK_EXPONENT: Final = 4
SHOCK_LIFE_FACTOR: Final = 4
SHOCK_DERATING: Final = 0.5

# The middle one of JPL's 0.3, 0.7 and 1.0 eV, and the temperature that its rate ratios are taken over.
ACTIVATION_ENERGY_EV: Final = 0.7
AGING_REFERENCE_C: Final = 25

# No source gives a rise for every part, so the junction is at the mounting temperature unless one is stated.
JUNCTION_RISE_K: Final = 0

# SMC-S-016 counts acoustic fatigue as it does random vibration's, and asks four lives of pressure cycles.
ACOUSTIC_EXPONENT: Final = 4
ACOUSTIC_LIFE_FACTOR: Final = 4
PRESSURE_LIFE_FACTOR: Final = 4

# SMC-S-016, 6.3.14.3: a life test is twice the service life.
COUNT_LIFE_FACTOR: Final = 2
