"""Which of the rows with no number may stand for a reading beyond the sensor's range."""

import re

import numpy as np

from lifecalc.physics.rainflow import Indices
from lifecalc.readers.logs.channel import StandInWords
from lifecalc.readers.logs.stamps import as_numpy
from lifecalc.readers.logs.text.blocks import TextBlock
from lifecalc.readers.logs.text.cell_kinds import OFF_SCALE, OFF_SCALE_MARK
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.readers.logs.text.splitting import split_cells

_NO_SIGNAL = re.compile(
    r"^(?:[-_.?*\s]*|#.*|err:\d+|n[/.]?[acd]\.?|null|none|nil|off|end|eof|start|stop)$"
    r"|nan|ind$|open|burn|break|broken|disconn|missing|skip|logged|\bno\b",
    re.IGNORECASE,
)
_RANGE_STATUS = re.compile(r"(?<!in )range|overl|too (?:hi|lo)|^\W*(?:[ou]\W?r|hi|high|lo|low)\W*$", re.I)
_LONGEST_UNTIMED = 12  # characters; with no time beside it, a longer text is a remark


def worded_over_range(words: StandInWords, layout: LogLayout, *, timed: bool) -> Indices:
    """Give the lines of all the words but those known to mean no signal, since each maker has its own."""
    texts = {text for text in set(words.texts) if not _NO_SIGNAL.search(text)}
    texts = {text for text in texts if not OFF_SCALE_MARK.fullmatch(text)}  # those are told of already
    if not timed:
        heading = {cell for row in layout.preamble for cell in row.cells}
        texts = {text for text in texts - heading if len(text) <= _LONGEST_UNTIMED}
    if not texts:
        return words.places[:0]
    lines: Indices = words.places[np.array([text in texts for text in words.texts])]
    return lines


def flagged_over_range(block: TextBlock, layout: LogLayout, column: LogColumn, lines: Indices) -> Indices:
    """Give those of `lines` in which a status says that a reading is out of range."""
    statuses = [other for other in layout.columns if other.kind in ("text", "") and other is not column]
    statuses = [other for other in statuses if other.title or other.position == column.position + 1]
    flagged = [np.empty(0, dtype=np.intp)]
    if statuses:
        few = TextBlock(block.lines_at(lines), 0, len(lines), block.done)
        cells = split_cells(few, layout._replace(sharing=None), [column, *statuses])
        for status in statuses:
            strings = cells.columns[status.position].dictionary_encode()
            texts = strings.dictionary.to_pylist()
            says_so = np.array([bool(OFF_SCALE.fullmatch(t) or _RANGE_STATUS.search(t)) for t in texts], bool)
            flagged.append(lines[cells.lines[says_so[as_numpy(strings.indices, np.int32)]]])
    return np.concatenate(flagged)
