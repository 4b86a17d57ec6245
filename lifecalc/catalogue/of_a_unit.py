"""The findings that an assessment of a flight unit can hold. A disposition can close any of the warnings."""

from lifecalc.catalogue.kinds import FindingKind, Holds, errors, notes, warnings

_FAILS = errors(
    {
        "overspent": "More life is used than is allowed.",
        "outside-envelope": "An exposure with no waiver goes beyond what qualification showed.",
        "never-tested": "The unit is loaded by a mechanism, or on an axis, that qualification never tested.",
        "nothing-assessed": "Neither file holds an exposure that spends life.",
    }
)
_ALWAYS = warnings(
    {
        "failed-test": "An event in the unit's history failed.",
        "failed-no-credit": "An event in the qualification unit's history failed.",
        "future-test": "A qualification event is dated after the day of reckoning, and so earns no credit.",
        "part-number-differs": "The unit has another part number than the qualification unit.",
        "same-serial": "The unit has the qualification unit's own serial.",
        "wrong-part": "The unit is, or was, in a position that takes another part number.",
        "zone-misspelt": (
            "A zone in a vehicle's event is probably that of the unit's position, under another name."
        ),
        "position-empty": "A vehicle's position is empty now, or was at a flight. It holds the vehicle.",
        "future-swap": "An installation or a removal is dated after today.",
        "waiver-unapproved": "A waiver's text is not a valid reference, or its date is still to come.",
        "unresolved": "An event is marked `unresolved`, as by `import`, or is a failure repeated 0 times.",
        "beyond-qualified-cycles": (
            "A cycle goes beyond the tested cycles, to a temperature that only a soak or storage reached."
        ),
        "unit-unstated": "A qualification level with no unit is over 125 °C or 50 Grms.",
        "made-too-late": "The unit's `made` date is after its first event, or after the day of reckoning.",
        "meop-not-reached": "The tests that earn the pressure credit stay under the MEOP.",
        "suspect-log": "A test's log is too corrupt to tell what the test showed.",
        "misread-file": "A linked file is probably not what it was read as, and `reduce` refuses it.",
        "implausible-clock": "A log's clock cannot be right for what it measured.",
        "not-a-waveform": "A vibration log is a history of Grms or of a sine's level, not a waveform.",
        "other-column-likelier": "A log's column was guessed, and another looks more like the unit's.",
    },
    Holds.ALWAYS,
)
_SOMETIMES = warnings(
    {
        "flight-lacks-mechanism": (
            "A flight, flown or planned, lacks a mechanism or an axis that qualification tested. "
            "A missing soak or count is only a warning. Sine that a flown flight lacks, and the plan has, "
            "holds if it could fail the unit."
        ),
        "psd-misses-frequency": "A PSD says nothing at a stated natural frequency. It holds in a flight.",
        "above-nyquist": (
            "A record is too slowly sampled for some frequencies. "
            "It holds in a flight, if one is a stated natural frequency."
        ),
        "date-in-doubt": (
            "The unit escapes a vehicle's event, or takes it in another position, by a date that is out of "
            "order or after today. It holds if that event failed, or could fail the unit."
        ),
        "bands-differ": (
            "A sound's bands are not qualification's. It holds if it is louder beyond them than at their "
            "end, or if a flight leaves out a quarter of their energy."
        ),
        "above-elsewhere": (
            "A stated spectrum, a pulse or a sine is above qualification away from the stated natural "
            "frequencies, or a sine is outside every band tested. It holds from 3 dB above."
        ),
        "above-meop": (
            "The unit's pressure goes above the MEOP. It holds in an event that is not a test. A test is "
            "warned of above 1.5 times the MEOP."
        ),
        "likely-slip": (
            "A value is so unusual that it was probably mistyped. It holds if it makes a test harder or a "
            "load milder."
        ),
        "planned-past-calendar": (
            "A later flight of the manifest is dated after the unit's calendar life. It holds if it is among "
            "the flights required."
        ),
    },
    Holds.SOMETIMES,
)
_IN_A_FLIGHT = warnings(
    {
        "clipping": "A log is clipped, over its sensor's range or cut by `valid`, so its extreme is unknown.",
        "gate-too-wide": "A log's gate leaves out cycles of 10 °C or more.",
    },
    Holds.IN_A_FLIGHT,
)
_AS_EVIDENCE = warnings(
    {
        "setpoint-column": "The column that was read looks like a setpoint.",
        "unit-overridden": "The unit that was given differs from the one that the file names.",
    },
    Holds.IN_A_FLIGHT_OR_QUALIFICATION,
)
_OF_LOGS = {
    "log-incomplete": FindingKind(
        "warning",
        "Gaps, dropped readings or one unchanging reading take over a tenth of a log.",
        Holds.IN_A_FLIGHT_OR_IF_PRICED,
    ),
}
_PRICED = warnings(
    {
        "unmeasured-time": "A shorter stretch of a log went unmeasured.",
        "turnarounds-missing": "The plan's turnaround is missing between flights that were flown.",
        "plan-milder": "The planned flight is milder, on some channel, than the mean of those flown.",
        "plan-leaves-out": "The unit's own flight has kinds of event that its vehicle's plan lacks.",
        "already-flown": (
            "A flight on the manifest has a flown one's number, or is dated no later than the last."
        ),
        "flight-overdue": "A flight on the manifest is dated before the day of reckoning.",
        "token-load": "A flight did under a ten-thousandth of the planned flight's damage.",
        "log-credited-twice": "Two qualification exposures link the same part of one log.",
        "axes-unstated": "Qualification tests look like one axis each, and name none.",
        "cycles-in-soak": "A soak's log holds cycles that no thermal exposure counts.",
        "counter-unlisted": "An event has a count with no limit, and lacks a limited one of the same kind.",
        "record-counts-low": "A record's counted damage is below what the same vibration costs as a PSD.",
        "narrow-band-beside-sine": (
            "Sine shares a ledger with PSDs that are counted by the narrow-band formula."
        ),
    },
    Holds.IF_PRICED,
)
_BY_UNIT = {
    "credit-without-test": FindingKind(
        "warning",
        "Over a tenth of the credit comes from events that are not tests.",
        Holds.IF_PRICED,
        by_unit=True,
    ),
    "credit-beyond-failure": FindingKind(
        "warning",
        "An article is credited with more than the damage at which another failed.",
        Holds.IF_PRICED,
        by_unit=True,
    ),
    "sine-credit-on-random": FindingKind(
        "warning",
        "The unit spends on random vibration some credit that sine earned.",
        Holds.IF_PRICED,
        by_unit=True,
    ),
    "pulse-credit-on-srs": FindingKind(
        "warning",
        "The unit spends on an SRS or a record some credit that pulses earned.",
        Holds.IF_PRICED,
        by_unit=True,
    ),
    "credit-from-small-cycles": FindingKind(
        "warning",
        "Most of the pressure credit comes from cycles of under half a flight's range.",
        Holds.IF_PRICED,
        by_unit=True,
    ),
    "limit-never-counted": FindingKind(
        "warning",
        "No event of the unit or its plan counts a stated limit. It holds if the unit has flown or has a "
        "plan, or if the limit is in months or years.",
        Holds.SOMETIMES,
        by_unit=True,
    ),
    "model-cross-check": FindingKind(
        "warning", "The usual Norris-Landzberg model leaves less life than the model in force.", by_unit=True
    ),
    "natural-frequency-unstated": FindingKind(
        "warning", "The low end of a sweep governs, and no natural frequency is stated.", by_unit=True
    ),
    "dwell-not-aged": FindingKind(
        "warning",
        "The hot dwells of cycles, which no soak records, would spend much aging life.",
        by_unit=True,
    ),
}
_WARNINGS = warnings(
    {
        "too-few-flights": "Fewer flights are left than are required. The unit fails, and nothing closes it.",
        "unused-disposition": "A disposition closes nothing.",
        "plan-spends-nothing": "The plan spends none of the life that is assessed.",
        "plan-flights": "each_flight does not hold exactly one flight event.",
        "plan-kinds": "An event that ends each_flight could be taken for the turnaround.",
        "turnaround-dropped": "The unit's own plan lacks the turnaround of the qualification file's.",
        "no-article-saw-all": "The tests were shared among articles, and none saw every mechanism.",
        "removed-overspent": "A unit that has come off a vehicle is overspent, so a date may be wrong.",
        "failure-left-behind": (
            "A vehicle's event failed with no disposition, and no unit now on it was there."
        ),
        "across-swap": "A vehicle's ground event may reach across the unit's installation or removal.",
        "unknown-zone": "A position takes no zone's loads, or a zone's loads go to no position.",
        "dwell-beside-random": "A flight has a sine dwell and random vibration, which are counted in turn.",
        "date-order": "A date contradicts the order of the list.",
        "future-event": "An event in a vehicle's history is dated after today.",
        "unused-sequence": "A sequence in a unit's file is never used.",
        "zero-count": "An event or an exposure comes to nothing, and is left out.",
        "exposure-in-notes": "An event's notes seem to hold an exposure that is indented too far.",
        "factor-adds-life": "A derating above 1, or a life factor below 1, adds life.",
        "mixed-units": "One end of a cycle names °F or K, and the other is bare and so in °C.",
        "period-differs": "A cycle's ramps and dwells do not add up to its stated period.",
        "no-timing": "The thermal model needs a period or a dwell, and a cycle gives none.",
        "unusual-level": "A level in decibels is far from any usual margin.",
        "record-scaled": "A vibration record is taken to stand for a longer or a shorter time.",
        "reduced-to-grms": "Qualification has no spectrum, so the unit's spectrum is reduced to its Grms.",
        "outside-band": "Some of a spectrum's energy, or a frequency asked for, is outside the band.",
        "frequency-outside-band": "A natural frequency lies outside the qualified band of vibration.",
        "srs-covers-less": "An SRS covers less than the qualified band.",
        "srs-covers-more": "An SRS covers more than the qualified band.",
        "q-differs": "An SRS is at another Q than the qualification's.",
        # Of a linked log.
        "not-credited": "Part of a test's log was not sustained, and earns no credit.",
        "column-guessed": "A log's column was guessed among several that could be the reading.",
        "rate-overridden": "The sample rate that was given stands in for the file's own times.",
        "time-unit-assumed": "A log's times name no unit, and one was assumed.",
        "unread-times": "A column looks like times, and could not be read as such.",
        "unreadable-row": "Rows of a log could not be read. Too many of them are refused.",
        "not-data": "Rows among a log's data, such as a footer, are not data.",
        "no-reading": "Rows of a log hold no reading, or an instrument's code for none.",
        "outside-valid": "Readings outside the valid range were dropped.",
        "spike": "One reading leaps and returns.",
        "stuck": "A log repeats one temperature for a long time.",
        "gap": "Time went unrecorded in a log, or its clock jumped.",
        "clock-backwards": "A log's clock runs backwards.",
        "repeated-time": "Rows of a log share a time.",
        "spacing-assumed": "An acceleration log's uneven steps were taken as even.",
        "below-gate": "Cycles smaller than the gate were left out.",
        # Of a linked spectrum.
        "row-skipped": "A row of a table or a spectrum file was left out, as it holds no usable data.",
        "repeated-frequency": "A spectrum file gives one frequency twice, which is taken as a step.",
        "srs-one-side": "An SRS file gives only one side, or only the primary or the residual response.",
        "higher-column": "A column that was not read is higher, and could be the other side or another axis.",
        "grms-differs": "A file of several spectra states a Grms other than that of the one read.",
        "srs-q": "An SRS file states a Q other than 10.",
    }
)
_NOTES = notes(
    {
        "waived": "An exposure beyond qualification has a waiver, and its damage still counts.",
        "similar": "The unit's part number is qualified by an approval of similarity.",
        "what-if": "The answer differs from the files' by --set or --add.",
        "other-qualification": "Another qualification file is used in place of the unit's own.",
        "no-exposure": "An event records no exposure, and so spends no life.",
        "untested-no-credit": "No passed test follows a qualification event, so it earns no credit.",
        "aging-off": "Soaks spend no life, as the method has no aging entry.",
        "count-unlimited": "A count is only shown, as neither the method nor qualification gives it a limit.",
        "octave-bands": "A sound is given in octaves, each of which is shared among its three third-octaves.",
        "tones-scaled": "A vibration's level in decibels scales its tones too.",
        "shape-assumed": "A Grms alone is given the shape of another spectrum.",
        "no-timing-to-compare": "Cycles with no timing take the reference's in the trial of another model.",
        "log-read": "This tells how a linked log was read.",
        "column-chosen": "One column of a file was read, and others were passed over.",
        "sheet-chosen": "One of several sheets of a workbook was read.",
        "newest-first": "A log runs from its newest reading to its oldest.",
        "uneven-sampling": "A log's time steps differ about twofold or more.",
        "samples-filled": "A few missing samples of acceleration were filled from their neighbors.",
        "unit-assumed": "A table names no unit, and the usual one was assumed.",
        "zero-frequency": "A spectrum's row at 0 Hz was left out.",
        "srs-sides": "The largest of several columns, such as an SRS's two sides, was taken.",
        "frequency-rounded": (
            "Frequencies that rounding put out of order were placed between their neighbors."
        ),
        "calibration-included": (
            "A log states a sensitivity or a gain, which its numbers are taken to include."
        ),
        "psd-lines": "A PSD file was read as evenly spaced lines, and not as breakpoints.",
    }
)

_HOLDS = _ALWAYS | _SOMETIMES | _IN_A_FLIGHT | _AS_EVIDENCE | _OF_LOGS | _PRICED
OF_A_UNIT = _FAILS | _HOLDS | _BY_UNIT | _WARNINGS | _NOTES
