"""The ways in which a unit spends life. Each owns its exposure, settings, damage, envelope and formula.

`mechanism.py` and `damage.py` say what a mechanism must supply, and `registry.py` lists them. No mechanism
imports another: what two share is in `temperature.py` and `motion/`.
"""
