"""What the commands that do more, or other, than assess one unit can say beside their answers."""

from lifecalc.catalogue.kinds import errors, notes, warnings

_AUDIT = warnings(
    {"retests-planned": "The plan's retests will add to the acceptance cycles that the audit counted."}
) | notes(
    {
        "below-advised": "A test held its temperature for the time required, but not for the time advised.",
        "rules-left-out": "Rules that are for another kind of test program were not applied.",
    }
)
_PLAN = warnings(
    {
        "retest-unclear": (
            "A retest is taken to be one acceptance event, "
            "and fewer would fit if the acceptance events in a row are one test."
        ),
        "past-twice-the-level": (
            "A further test no longer than the original would need over twice its level, "
            "where it may cause failures that service would not."
        ),
    }
) | notes({"no-acceptance-test": "Neither file holds an acceptance test, so no retests are counted."})
_SENSITIVITY = notes(
    {
        "fatigue-alone": "The unit is outside its envelope and may not fly, whatever its fatigue shows.",
        "not-tried": "A value of a setting was not tried, as the files do not allow it.",
        "shock-not-swept": "Shock stays at the stated natural frequency, as its SRS is a single number.",
    }
)
_FLEET = errors(
    {
        "no-units": "The files and folders that were named hold no flight unit.",
        "same-unit-twice": "Two files are of one part and serial, so each may hold only part of its history.",
    }
) | warnings(
    {
        "skipped": "A file in a fleet's folder was passed over, as it is not a pedigree.",
        "flown-qualification": (
            "A qualification file records a flight and no unit relies on it, so it may be a flight unit's."
        ),
    }
)
_DIFF = (
    errors({"not-a-result": "A file is not the whole JSON result of remaining, fleet or vehicle."})
    | warnings(
        {
            "no-saved-record": "The saved result lists no events, so a rewritten one may go unseen.",
            "other-vehicle": "The saved result is of another vehicle than the one that was named.",
        }
    )
    | notes({"not-compared": "Some units were left out, as only one side of the comparison covers them."})
)
_CALC = (
    errors({"no-solution": "No value of the input that was left out gives the result that was asked for."})
    | warnings(
        {
            "unused-input": "An input that was given plays no part in the answer.",
            "high-level": "A test at over twice the level in use may cause failures that use never would.",
        }
    )
    | notes(
        {
            "columns-read": "The PSD was read from the columns that the message names.",
            "generic-constants": "The answer rests on generic constants, not on your own failure records.",
            "not-reliability": (
                "The figure is the confidence that the characteristic life exceeds one lifetime, "
                "and not the share of units that survive."
            ),
        }
    )
)
_IMPORT = warnings(
    {
        "column-unused": "A column was not imported, so any load that it holds is not in the pedigree.",
        "kind-unknown": "An event's kind could not be told, so it counts as neither a test nor a flight.",
        "date-unread": "A cell is not one clear date, so its text was kept in the event's notes.",
        "timing-unused": "A ramp or a dwell was left out, as it cannot time a cycle by itself.",
        "total-differs": "A total in the table differs from the sum of the rows above it.",
        "model-unused": "The --model option was not used, as a flight unit takes its qualification's model.",
    }
) | notes(
    {
        "kind-inferred": "An event's kind was inferred from the words of its row.",
        "vacuum-inferred": "An event was taken to be in vacuum from the words of its row.",
        "name-inferred": "The unit was given a name, as none was stated with --name.",
        "qualification-file": (
            "A qualification file was written, as the table holds a qualification or protoflight test."
        ),
        "title-rows": "The rows above the header were taken as titles, and give no reference cycle.",
        "totals-row": "A row of totals was recognized, and was not imported as an event.",
    }
)
_TVT_RECORDS = warnings(
    {
        "column-not-read": "A column was not read, though its title is close to one that would be.",
        "unit-not-read": "A column was read as plain cycles or counts, ignoring the unit in its title.",
        "empty-cell": "Some cells of a column are empty, and a value was assumed for them.",
        "found-after": "A failure found after its test is counted in the last cycle, and never as caught.",
        "units-assumed": "Units that the table does not list are taken to have passed its mildest test.",
        "provisional": (
            "A test of unstated length is taken to have run until every defect had shown, "
            "which flatters a short test."
        ),
        "no-passed-units": "Reliability cannot be worked out, as no unit is on record as having passed.",
        "passed-units-missing": "Units failed at a range where none is listed as passed, skewing the fit.",
    }
) | notes(
    {
        "censoring-read": "A column of censoring was read as the status.",
        "unit-stated": "A table's unit was taken from a title row or a footnote.",
        "columns-ignored": "Some columns of the failure table were not used.",
        "rows-excluded": "Some rows of the failure table were left out by the data rules.",
        "tct-included": "Failures in thermal cycle tests with no vacuum are included, as ISO 9621 allows.",
        "flag-overruled": "The value of --test-cycles or --units gave way to what the table itself holds.",
    }
)
_TVT_FIT = warnings(
    {
        "no-failures": "No usable failure is on record, so no model was fitted.",
        "too-few-failures": "Too few failures are on record, so no model was fitted.",
        "no-spread": "All the failures may have come at one moment, so no model was fitted.",
        "few-failures": "Failures are so few that the bounds are widened and the model cannot be checked.",
        "exponent-unsettled": "The failures do not settle the exponent of the temperature range.",
        "shape-unsettled": "The failures fall in two neighboring cycles, which settles no Weibull shape.",
        "possible-wear-out": "The fitted shape is above 1, so the failures may be wear-out and not defects.",
        "wear-out": "The fitted shape is so far above 1 that it means wear-out, which screening cannot cure.",
        "tests-too-short": "The tests stopped before failures began to die away, so many may lie beyond.",
        "extrapolated": "The answer lies past the cycles on record, and so rests on the model's tail.",
        "range-untested": (
            "The planned temperature range is outside those at which units failed, "
            "so the answer rests on the exponent."
        ),
        "poor-fit": "The model fits the failures poorly, so its bounds may not hold.",
        "lots-differ": "The lots differ from each other, so the pooled answer may flatter the worst.",
        "lots-untested": "The lots were pooled with too few failures to test whether they differ.",
    }
) | notes({"bounds-widened": "The bounds are widened to keep their confidence, as the failures are few."})

OF_OTHER_COMMANDS = _AUDIT | _PLAN | _SENSITIVITY | _FLEET | _DIFF | _CALC | _IMPORT | _TVT_RECORDS | _TVT_FIT
