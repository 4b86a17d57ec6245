"""The works that the formulas come from, as results cite them."""

OMALLEY_TITLE = "Qualification of Reusable Components for Launch Vehicles"
IRVINE_TITLE = "Qualification Shock Testing for Reusable Avionics Components"

OMALLEY = f"O'Malley, {OMALLEY_TITLE}"
IRVINE = f"Irvine, {IRVINE_TITLE}"
JPL = "JPL, Thermal Test Levels & Durations"
ZOOK = "Zook, Durability Assessment using Accelerated Life Testing"
LALANNE = "Lalanne, Specification Development"
SMC = "SMC-S-016"
OUR_OWN = "lifecalc's own"
