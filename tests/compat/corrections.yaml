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
# A code after the word `held` must be an open hold, and `against` names an audit's rule set.
# `when_any` in place of `when` stands for one such
# entry for each of its codes. In a key, `*` is any one name
# or any item of a list, and a last `**` is all that lies beneath. The order of a fleet is the key
# `units.order`, and the number of CSV rows is the column `rows`. In a fleet, each unit is judged by its own
# findings. A refusal prints no codes, so no correction applies to one.
corrections:
  - reason: A unit whose record does not show that it may fly is held. Its numbers stay.
    when_any:
      - held above-elsewhere
      - held failed-no-credit
      - held failed-test
      - held flight-lacks-mechanism
      - held part-number-differs
      - held psd-misses-frequency
      - held same-serial
      - held turnarounds-missing
    status: {from: 0, to: 1}
    keys: [verdict, units.*.verdict, units.order]
    columns: [verdict]

  - reason: These faults of a record now get a warning, where they got none or were taken as closed.
    when_any:
      [axes-unstated, failed-test, log-incomplete, psd-misses-frequency, spike, token-load, turnarounds-missing]
    keys: [files.*.warnings]
    columns: [warnings]
    findings:
      [axes-unstated, failed-test, log-incomplete, psd-misses-frequency, spike, token-load, turnarounds-missing]

  - reason: A qualification that is narrower than acceptance covers nothing, however many cycles it has.
    when: [outside-envelope]
    commands: [calc]
    status: {from: 0, to: 1}
    findings: [outside-envelope]

  - reason: >-
      What is doubtful in a test's log earns no credit, so all that follows from the credit may change.
      One warning says what was left out, in place of those about readings that were kept.
    when: [not-credited]
    keys:
      - files.*.warnings
      - flights_left
      - limited_by
      - mechanisms.**
      - rows.*.amount
      - rows.*.equivalent
      - rows.*.factor
      - rows.*.high
      - spent_most.**
      - forecast.**
      - assumptions.**
      - base.**
      - worst_combination.**
      - units.order
      - units.*.flights_left
      - units.*.limited_by
      - units.*.mechanisms.**
      - units.*.spent_most.**
    columns:
      [allowed, amount, demonstrated, equivalent, factor, flights_left, high, in_force, limited_by,
       remaining_fraction, retests_left, setting, spare, unit_flights_left, value, warnings]
    findings: [not-credited, below-gate, spike, stuck]

  - reason: SMC-S-016 has rules that the release did not check, and a program may not meet one of them.
    when: [against SMC-S-016]
    status: {from: 0, to: 1}
    keys: [status]

  - reason: >-
      A qualification's margin is over every test of the flight unit, so its rule also cites a screening or
      a refurbishment, and passes on what is doubtful in one.
    when: [against SMC-S-016]
    keys: [rules.*.evidence]
    columns: [evidence]
    findings: [above-nyquist, outside-band, reduced-to-grms]

  - reason: A margin cannot be told over a test whose record does not cover every frequency.
    when: [against SMC-S-016, above-nyquist]
    keys: [rules.*.status]

  - reason: An audit cannot clear a unit with an open failure.
    when: [failed-test]
    commands: [audit]
    keys: [status]
