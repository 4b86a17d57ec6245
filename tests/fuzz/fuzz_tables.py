"""Any bytes as a failure table: its dialect, header and numbers, the data rules and, at times, the fit."""

import json
import math
import zlib

from lifecalc.findings import InputError
from lifecalc.output.views.tvt_cycles import tvt_document
from lifecalc.readers.rows import parse_rows
from lifecalc.screening.decision import decide
from lifecalc.screening.failure_table import failure_table
from lifecalc.screening.records import Question
from lifecalc.screening.rules import apply_rules

SEEDS = [
    b"cycle,delta_t\n1,85\n1,85\n2,105\n5,70\n",
    b'sep=;\nLot 7\n\nCycle #;T min (F);T max (F);Qty\n1;-11,2;141,8;1.200\n"3";-20;150;4\nTotal;;;1.204\n',
    b"cycle\tlast_good_cycle\tdelta_t\tstatus\tcount\n0.5\t0.5\t85\tfailed\t2\n9\t4\t95\tfailed\t3\n20\t\t85\tpassed\t400\n",
    b"lot|test|status|cycle|test_cycles|dT\n-|-|-|-|-|K\nA|TVT|after||8|85\nB|TCT|failed|1|8|60\nB|TVT|failed|3|8|90\n",
    b"cycle  range (C)  count\n  1    85,5   11\n  2    85,5    5\n  4    99    1\n",
    'cycle,ΔT [°C],note\r\n1,85,"two\nlines"\r\n2,153 °F,\r\n'.encode("utf-16"),
]
_FIT_ONE_IN = 50  # a fit takes as long as a hundred readings


def check(data: bytes) -> None:
    try:
        table = failure_table(parse_rows(data, "fuzz.csv"))
        for failure in apply_rules(table, Question()).usable.failures:
            assert 0 <= failure.last_good <= failure.cycle < math.inf
            assert 55 <= failure.range_k < math.inf
        turn = zlib.crc32(data) % (2 * _FIT_ONE_IN)
        if turn < 2:
            decision = decide(table, Question(exponent=None if turn else 2))
            json.dumps(tvt_document(decision).data, allow_nan=False)
    except InputError as refusal:
        assert refusal.findings
