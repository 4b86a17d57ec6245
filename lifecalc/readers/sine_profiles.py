"""A sine sweep's profile from a table of frequencies and levels, which is read as an SRS's is."""

from lifecalc.findings import InputError, Location, refusal
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.spectra import SpectrumFile, read_srs

MAX_POINTS = 10_000
_OF_AN_SRS = ("srs-q", "srs-one-side")


def read_sine_profile(spec: LogSpec) -> SpectrumFile:
    """Read levels in g, zero to peak. Raises `InputError`, also for any reading that is probably wrong."""
    table = read_srs(spec.path, spec.column, spec.unit, spec.sheet, spec.where)
    doubts = [finding for finding in table.findings if finding.code == "misread-file"]
    if doubts:
        raise InputError(*(finding._replace(severity="error") for finding in doubts))
    if table.q or any(finding.code in _OF_AN_SRS for finding in table.findings):
        message = (
            "this file states a Q or a side, as an SRS does; give the sine's input level at each frequency"
        )
        raise refusal("no-spectrum", message, Location(spec.path))
    if len(table.points) > MAX_POINTS:
        message = f"the profile is over the limit of {MAX_POINTS:,} rows; thin it out"
        raise refusal("too-large", message, Location(spec.path))
    return table
