"""Failure tables with a column of censoring, or a unit outside their titles."""

from lifecalc.findings import InputError
from lifecalc.readers.rows import parse_rows
from lifecalc.readers.workbook import is_workbook
from lifecalc.screening.failure_table import failure_table
from lifecalc.screening.records import Question
from lifecalc.screening.rules import apply_rules

SEEDS = [
    b"Temperatures in deg F\ncycle,delta_t,Censor (1=failed),Freq,unit\n1,153,1,3,F\n8,153,0,40,F\n",
    b"Start,End,delta_t,run-out\n*,2,85,no\n8,*,85,yes\n",
    b"Number in State;State F or S;State End Time;dT;event (0=no)\n3;F;2;85;1\n40;S;8;85;0\nRoom at 72 F\n",
    b"cycle,t_min,t_max,status,censored\n1,-24,61,F,0\n8,-24,61,C,1\nTotal\n",
    b"cycle,delta_t,wt,Mode,Found\n1,85,3,Solder,after test\n14+,85,40,*,\n",
]


def check(data):
    if is_workbook(data):
        return
    try:
        table = failure_table(parse_rows(data, "fuzz.csv"))
        usable = apply_rules(table, Question(test_cycles=20)).usable
    except InputError as refusal:
        assert refusal.findings
        return
    assert usable.failed + usable.passed <= sum(record.count for record in table.records)
