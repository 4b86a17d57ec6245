"""Tables that stop the command because of something that is not read. Expected records are the cells."""

import pytest

from lifecalc.findings import InputError
from lifecalc.readers.rows import parse_rows
from lifecalc.screening.failure_table import failure_table


def read(text):
    records = failure_table(parse_rows(text.encode(), "f.csv")).records
    return [(record.status, record.cycle, record.count) for record in records]


def faults(text):
    with pytest.raises(InputError) as refusal:
        read(text)
    return [finding.message for finding in refusal.value.findings]


@pytest.mark.parametrize("title", ["weights", "wt", "n", "Failures", "No. of failures", "units", "# failed"])
def test_a_column_of_counts_stops_and_the_advice_works(title):
    text = "cycle,delta_t,status,{}\n2,85,failed,3\n8,85,passed,40\n"
    (message,) = faults(text.format(title))
    assert "Title it 'count'" in message
    assert read(text.format("count")) == [("failed", 2, 3), ("passed", 8, 40)]


def test_failures_beside_the_units_tested_stop():
    assert "their own rows" in faults("cycle,delta_t,Qty,Failures\n2,85,40,3\n")[0]


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Notes", "found at post-test functional"),
        ("Found", "after test"),
        ("When", "Post"),
        ("Comment", "open circuit seen after TVAC"),
        ("Found after test?", "yes"),
    ],
)
def test_a_failure_found_after_the_test_stops_and_the_advice_works(title, cell):
    text = f"cycle,delta_t,status,{title}\n2,85,failed,\n4,85,{{}},{cell}\n"
    (message,) = faults(text.format("failed"))
    assert "'after' in a column 'status'" in message
    assert read(text.format("after")) == [("failed", 2, 1), ("after", 4, 1)]


@pytest.mark.parametrize(
    ("title", "failed", "passed"),
    [
        ("Notes", "failed after 2 cycles", "post-test functional good"),
        ("Found after test?", "no", ""),
        ("Weight (kg)", 12, 12),
        ("n", 1, 1),
        ("Units", "A12", "A13"),
        ("Mode", "Solder", "*"),
    ],
)
def test_honest_columns_do_not_stop(title, failed, passed):
    text = f"cycle,delta_t,status,{title}\n2,85,failed,{failed}\n8,85,passed,{passed}\n"
    assert read(text) == [("failed", 2, 1), ("passed", 8, 1)]


def test_a_star_for_the_mode_and_its_frequency_are_asked_about_together():
    mode, frequency = faults("Cycles,Mode,Freq,Delta T\n1,Solder,11,85\n14,*,400,85\n")
    assert "survived" in mode
    assert "'Freq'" in frequency


def test_survivors_marked_with_a_plus_get_one_message():
    (message,) = faults("cycle,delta_t\n1,85\n" + "14+,85\n" * 60)
    assert "survived (60 rows" in message


def test_time_and_status_are_asked_about_together():
    status, time = faults("time,status,delta_t\n1,1,85\n14,0,85\n")
    assert "Title it 'failed'" in status
    assert "title it 'cycle'" in time
