"""Installs the release, from the repository's own history, beside the working tree."""

import io
import subprocess
import zipfile
from pathlib import Path

COMMIT = "f1b40ed"
REPOSITORY = Path(__file__).resolve().parents[2]
WORK_FOLDER = REPOSITORY / ".compat"


def install_release() -> Path:
    """Return the folder that holds the released commit, and unpack it there on the first run.

    lifecalc is pure Python and runs from its source, so nothing is built or downloaded. The release uses
    the working tree's libraries, and so a difference between the two is always lifecalc's own.
    """
    folder = WORK_FOLDER / f"release-{COMMIT}"
    if folder.is_dir():
        return folder
    archive = subprocess.run(["git", "archive", "--format=zip", COMMIT], cwd=REPOSITORY, capture_output=True)
    if archive.returncode != 0:
        raise SystemExit(
            f"Git cannot give the released commit {COMMIT}: {archive.stderr.decode().strip()}\n"
            "If this clone is shallow, run `git fetch --unshallow`."
        )
    unfinished = WORK_FOLDER / "unpacking"
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(unfinished)
    return unfinished.rename(folder)
