"""The errors by which any command refuses bad input, and gives no answer."""

from lifecalc.catalogue.kinds import errors

_OF_THE_COMMAND_LINE = {
    "usage": "The options or the file names that were given do not suit the command, or each other.",
    "bad-option": "An option is missing, has a value that it cannot take, or has no meaning here.",
    "bad-setting": "A change asked for with --set is badly written, repeated, or of no known setting.",
    "conflict": "An input is given twice, or with another that rules it out.",
    "unknown-schema": "No schema has the name that was asked for.",
    "plot-format": "A plot's file name does not end in .png, .svg or .pdf.",
}
_OF_VALUES = {
    "bad-quantity": "A quantity cannot be read, is in the wrong kind of unit, or is outside its limits.",
    "bad-date": "A date is not a real one written as year-month-day.",
    "swapped-limits": "A low temperature is not below the high one that goes with it.",
    "out-of-range": "A value is outside what the calculation allows, or makes a result too large to compute.",
    "too-large": "An input, or the work or the output that it calls for, is over a limit of size.",
}
_OF_FILES = {
    "unreadable": "A file or a folder cannot be read, is of the wrong kind, or changed while it was read.",
    "damaged-file": "A binary file is damaged or cut off.",
    "binary-file": "A binary file is of a kind that is not read, or not as what it was given for.",
    "unwritable": "The output, or the folder for it, cannot be written.",
    "encoding": "A file's text is damaged, or is not in an encoding that can be read.",
    "missing-file": "A file that a pedigree names cannot be found. In an import it is only a warning.",
    "bad-link": "A file that a pedigree names is on a network, is empty, or is not an ordinary file.",
    "exists": "A file to be written exists, so nothing was written.",
    "overwrites-input": "The output would replace one of the files that were read.",
    "overwrites-other": "The output would replace an existing file of another kind.",
}
_OF_YAML = {
    "empty": "A YAML file holds nothing.",
    "not-yaml": "A table was given where a YAML file is needed.",
    "syntax": "A file is not valid YAML, or one of its keys is not plain text.",
    "second-document": "A file holds more than one YAML document.",
    "alias": "A YAML alias names no finished anchor above it, or merges something that is not a mapping.",
    "tag": "A value carries a YAML tag that is not allowed.",
    "repeated-key": "A key is given twice in one mapping.",
    "too-deep": "Lists, mappings or sequences are nested deeper than the limit.",
    "newer-format": "A file is in a newer format than this version of lifecalc reads.",
    "schema": "A required key is missing, or a value is not of the form that the file's format calls for.",
    "unknown-key": "A key is not one of those allowed in its place.",
    "too-many-faults": "Checking stopped after many faults, and the file may hold more.",
}
_OF_PEDIGREES = {
    "not-a-pedigree": "A YAML file has none of the keys that mark a pedigree.",
    "not-a-flight-unit": "Another kind of file was given where a flight unit's is needed.",
    "not-a-qualification": (
        "The file taken for the qualification is a flight unit's, "
        "or holds no qualification or protoflight event."
    ),
    "no-qualification": "A flight unit names no qualification file. In an import it is only a note.",
    "unit-has-method": "A flight unit's file states a method, which only a qualification file may do.",
    "unknown-sequence": "A sequence is used and is not defined.",
    "sequence-loop": "A sequence uses itself, directly or through others.",
    "sequence-redefined": "A unit's file defines a sequence that its qualification file already defines.",
    "no-plan": "A forecast or a number of flights was asked for, and neither file has a plan.",
    "empty-plan": "The plan's each_flight comes to no events.",
    "manifest-item": "An item of a manifest does not hold exactly one flight event.",
    "misplaced": "A key or an entry stands in a kind of file, or a list, that cannot have it.",
    "not-a-vehicle": "The file taken for a vehicle's has no vehicle in it.",
    "vehicle-unread": "A vehicle on which the unit was installed has faults in its file.",
    "needs-date": "An event on a vehicle has no date, or a unit with a calendar limit none of its making.",
    "flight-repeated": "A flight in a vehicle's history has a repeat.",
    "relative-level": "A vehicle's level is in decibels alone, which differ between designs.",
    "bad-axes": "A position puts two of a unit's axes along one of the vehicle's.",
    "unknown-position": "A unit is installed in a position that its vehicle lacks.",
    "bad-installation": "A unit is in two places at once, or is removed from where it is not.",
    "position-taken": "Two units are in one position at once.",
    "bad-reference": "A disposition does not give the identifier of an approved document.",
    "bad-waiver": "A waiver's text is not the reference of an approved waiver.",
}
_OF_EXPOSURES = {
    "no-model": (
        "The method does not say how to count thermal or pressure cycles. In an import it is a warning."
    ),
    "no-reference": "The method needs a reference, as levels in dB meet absolute ones or a log has no cycle.",
    "sine-needs-psd": "Sine stands beside random vibration that has only an overall level.",
    "bad-bands": "A sound's rows are not the levels of octave or third-octave bands that follow each other.",
    "weighted-levels": "A sound's levels are weighted for the ear.",
    "overall-differs": "A sound's bands do not come to its stated overall level.",
    "bad-counter": "A counter is misspelt, has a name that is taken, or is a time in only some places.",
    "zero-dwell": "A cycle has a dwell of 0, which would do no damage under the Pan model.",
    "unknown-spectrum": "An exposure's PSD or sound names neither a standard spectrum nor a file.",
    "unordered-spectrum": "The frequencies of a spectrum that is typed in a pedigree do not rise.",
    "frequency-outside-srs": "A stated natural frequency lies outside the band that an SRS covers.",
    "srs-needs-frequency": (
        "An SRS given as one number cannot be compared with a spectrum, "
        "unless a single natural frequency is stated."
    ),
}
_OF_TABLES = {
    "not-a-table": "A file is neither a table in text nor a workbook.",
    "empty-table": "A table's file or sheet is empty.",
    "bad-workbook": "A workbook is damaged, has a password, or is another kind of file.",
    "which-sheet": "A workbook has several sheets, and none was named.",
    "no-such-sheet": "The file has no sheet of the name that was given.",
    "open-quote": "A quotation mark opens a cell and seems never to close.",
    "no-header": "No row of a table names its columns.",
    "above-header": "A row of data stands above the table's header.",
    "ragged-row": "A row's cells do not match the table's columns in number.",
    "missing-column": "A table lacks a column that is required.",
    "repeated-column": "Two columns of a table have titles that mean the same.",
    "which-sensor": "A log has several sensors in one column, and none was chosen.",
    "no-such-rows": "No row of a log matches `where`.",
    "which-column": "It is not clear which column should be read, so it must be named.",
    "no-such-column": "The column that was named is not there, or does not hold what is wanted of it.",
    "bad-cell": "A cell of a table is empty where it is needed, cannot be read, or contradicts its row.",
    "bad-number": "A cell of a log or of a spectrum file cannot be taken as a number of the right kind.",
    "bad-unit": "A column's unit is unknown, is of the wrong kind, or is missing where it must be stated.",
}
_OF_LOGS = {
    "empty-log": "A log holds no readings, or too few that can be used.",
    "which-unit": "The unit of a log's readings is not stated or is in doubt, so it must be given.",
    "unit-changes": "The unit of the readings changes partway through a log.",
    "no-times": "A log's times are needed, and it has none or they do not advance.",
    "which-time-column": "A log has several clocks that disagree, and none was named.",
    "which-time-unit": "The unit of a log's times cannot be told, so it must be stated.",
    "which-date-order": "A log's dates can be read in more than one order of day, month and year.",
    "bad-date-order": "A date order is unknown, or a log's dates contradict it or each other.",
    "bad-window": "The start or the end that was given cannot be read, or does not fit the log.",
    "rate-changes": "The sample rate changes partway through an acceleration record.",
    "no-vibration": "A record that should qualify a design holds no vibration.",
    "frequency-too-low": "A frequency is too low to compute a response at the record's sample rate.",
    "bad-q": "A response was asked for at a Q of 0.5 or less, at which nothing resonates.",
}
_OF_SPECTRUM_FILES = {
    "no-spectrum": "A spectrum file lacks two frequencies above 0 Hz, or any level above 0.",
    "bad-frequency": "A frequency in a spectrum file is outside the range that is accepted.",
    "bad-level": "A level in a spectrum file is negative, as if it were in dB.",
    "frequency-order": "The frequency falls from one row of a spectrum file to the next.",
    "outside-spectrum": "A frequency that was asked for lies outside the band that an SRS file covers.",
}
_OF_AUDIT = {
    "unknown-standard": "The standard that was named is neither a built-in rule set nor a file.",
    "not-a-rule-set": "The file that was given as a standard lacks the keys of a rule set.",
    "bad-tailoring": "A rule file changes or drops a rule, or a tolerance, in a way that it cannot.",
    "no-check": "A rule in a rule set requires nothing.",
    "two-checks": "A rule in a rule set holds more than one check.",
    "no-rule-applies": "Every rule of the standard is for another kind of test program than the unit's.",
}
_OF_CALC = {
    "missing-quantity": "An input that the calculation needs was not given.",
    "bad-choice": "A word that was given is not among the option's choices.",
    "bad-spectrum": "A PSD is not a file, a standard spectrum, or breakpoints that rise in frequency.",
}
_OF_IMPORT = {
    "no-events": "No row beneath the table's header holds an event.",
    "second-table": "A second header stands partway down the table.",
    "several-units": "The table's rows are of more than one unit, and a pedigree is of one.",
    "split-title": "A column's title is only a unit, as happens when a comma splits a title in two.",
    "bad-model": "The name given with --model is not that of a thermal model.",
}
_OF_TVT_CYCLES = {
    "past-test-end": "A row's cycle is later than the end of its test.",
    "units-conflict": "The number given with --units contradicts the units that the table lists.",
    "no-test-length": "Passed units were added with --units, and nothing says how many cycles they ran.",
    "one-range": "The exponent cannot be fitted, as all the failures came at one temperature range.",
}

REFUSALS = errors(
    _OF_THE_COMMAND_LINE
    | _OF_VALUES
    | _OF_FILES
    | _OF_YAML
    | _OF_PEDIGREES
    | _OF_EXPOSURES
    | _OF_TABLES
    | _OF_LOGS
    | _OF_SPECTRUM_FILES
    | _OF_AUDIT
    | _OF_CALC
    | _OF_IMPORT
    | _OF_TVT_CYCLES
)
