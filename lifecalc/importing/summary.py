"""What an import wrote, and what the user must do next."""

from collections.abc import Iterator

from lifecalc.findings import counted
from lifecalc.importing.pedigree_text import ImportedPedigree

_MAX_NAMED = 5  # files in one sentence


def summary(pedigrees: list[ImportedPedigree], folder: str | None) -> Iterator[str]:
    """Yield a line for each pedigree, and then the steps that remain. `folder` is that of `--into`."""
    for pedigree in pedigrees:
        events = pedigree.unit.events
        counts = {
            "failed": sum(not event.passed for event in events),
            "unresolved": sum(bool(event.doubts) for event in events),
        }
        parts = [
            counted(len(events), "event"),
            *(f"{count:,} {word}" for word, count in counts.items() if count),
        ]
        role = "qualification unit" if pedigree.is_qualification else "flight unit"
        yield f"Wrote {pedigree.path or 'a pedigree'}: a {role} with {', '.join(parts)}."
    yield "Next:"
    for step in _steps(pedigrees, folder):
        yield f"- {step}"


def _steps(pedigrees: list[ImportedPedigree], folder: str | None) -> Iterator[str]:
    unresolved = [each for each in pedigrees if any(event.doubts for event in each.unit.events)]
    if unresolved:
        yield f"In {_named(unresolved)}, complete each 'unresolved' event, and then remove that key."
    no_model = [each for each in pedigrees if each.lacks_model]
    if no_model:
        yield f"In {_named(no_model)}, name the thermal model, as the comment shows. It has no default."
    unlinked = [each for each in pedigrees if not (each.is_qualification or each.qualification)]
    if unlinked:
        yield f"In {_named(unlinked)}, name the qualification file. Only compare does without it."
    for key, levels in (("vibration", {"grms", "psd"}), ("shock", {"srs"})):
        exposures = [
            keys for each in pedigrees for event in each.unit.events for keys in event.exposures.get(key, [])
        ]
        if len({bool(keys.keys() & levels) for keys in exposures}) > 1:
            yield f"Say what 0 dB is, in the qualification file's method.{key}.reference."
    if any("soak" in event.exposures for each in pedigrees for event in each.unit.events):
        yield "For soaks to spend life, the qualification file needs method.aging."
    yield "For flights left, add a 'plan' to the qualification file if it has none."
    if folder:
        yield f"Check the files against the table, and run lifecalc fleet on {folder}."
    elif pedigrees[0].is_qualification:
        yield "Check the file against the table, and give it to import as --qualification."
    else:
        yield "Check the file against the table, and run lifecalc remaining on it."


def _named(pedigrees: list[ImportedPedigree]) -> str:
    if len(pedigrees) > _MAX_NAMED:
        return counted(len(pedigrees), "file")
    return ", ".join(pedigree.path or "the pedigree" for pedigree in pedigrees)
