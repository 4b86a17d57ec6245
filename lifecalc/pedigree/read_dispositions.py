"""The `dispositions` of a file, an event or a use."""

from lifecalc.approvals import is_reference
from lifecalc.events import Disposition
from lifecalc.findings import quoted
from lifecalc.readers.yaml.approvals import read_approval
from lifecalc.readers.yaml.reader import Reader, mapping_at
from lifecalc.readers.yaml.tree import Node


def read_dispositions(reader: Reader, node: Node) -> tuple[Disposition, ...]:
    """Those that `node` holds. One whose text is not a valid reference is a fault."""
    if "dispositions" not in node:
        return ()
    written = mapping_at(node, "dispositions")
    dispositions = []
    for code in written:
        approval = read_approval(reader, written, code)
        if approval is None or not approval.reference:
            continue  # the schema reports it
        if is_reference(approval.reference):
            dispositions.append(Disposition(code, approval, reader.tree.where(written, code, of_key=True)))
        else:
            message = (
                f"{quoted(approval.reference)} is not a valid reference. Give the identifier of the approved "
                "document, as in NCR-88. To add words, write {id: NCR-88, reason: ...}"
            )
            reader.fault("bad-reference", message, written, code)
    return tuple(dispositions)
