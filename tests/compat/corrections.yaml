# Results that differ from the release's on purpose. `make compat` fails on any other difference,
# and on an entry here that explains none. An entry looks like this:
#
#   - reason: A unit that failed a test, with no retest, is held.
#     when: [failed-test]         # the new result has findings of all these codes
#     commands: [remaining, api]  # optional: only these commands; `api` is the Python API
#     status: {from: 0, to: 1}    # then name all that may differ: the exit status,
#     keys: [verdict]             # keys of JSON, YAML or the API, such as mechanisms.*.used,
#     columns: [verdict]          # columns of CSV,
#     findings: [old-warning]     # and findings of these codes, whether lost or new.
#
# `when_any` in place of `when` stands for one such entry for each of its codes. In a key, `*` is any one
# name or any item of a list, and a last `**` is all that lies beneath. The order of a fleet is the key
# `units.order`, and the number of CSV rows is the column `rows`. In a fleet, each unit is judged by its own
# findings. A refusal prints no codes, so no correction applies to one.
corrections: []
