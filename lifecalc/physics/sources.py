"""The works that the formulas come from, as results cite them."""

OMALLEY = "O'Malley, Qualification of Reusable Components for Launch Vehicles"
IRVINE = "Irvine, Qualification Shock Testing for Reusable Avionics Components"
JPL = "JPL, Thermal Test Levels & Durations"
ZOOK = "Zook, Durability Assessment using Accelerated Life Testing"
