"""What kind of file some first bytes belong to, and the refusal of a kind that is not read."""

import re

from lifecalc.files import detect_encoding
from lifecalc.findings import Location, refusal
from lifecalc.readers.workbook import is_workbook

HEAD_BYTES = 4096

_LOG_FORMATS = {
    "TDMS": rb"TDSm.{3}\0",
    "IDE": rb"\x1a\x45\xdf\xa3.{0,64}mide",
    "MAT 7.3": rb"MATLAB.{118}(\0\x02IM|\x02\0MI)",
    "MAT": rb".{124}(\0\x01IM[\x0e\x0f]\0\0\0|\x01\0MI\0\0\0[\x0e\x0f])|MATLAB 5\.0 MAT-file",
    "HDF5": rb"(|.{512}|.{1024}|.{2048})\x89HDF\r\n\x1a\n",
    "Parquet": rb"PAR1[\0-\x08\x15-\x19]",
    "WAV": rb"(RIFF|RIFX|RF64).{4}WAVE",
}
_UNPACK = "unpack it, and name the file inside"
_EXPORT = "export the data as CSV or UFF 58 from the program that wrote it"
_SAVE = "save the numbers as CSV"
_ZIPPED_DATA = rb"[^\0]{1,200}?\.(?i:csv|tsv|txt|log|lvm|tdms|ide|mat|h5|hdf5|uff|unv|wav|parquet|mf4|dxd)"
_UNREAD_FORMATS = (
    (rb"(MDF {5}|UnFinMF )[2-4]\.", "an ASAM MDF file", "export the channel as CSV, MAT or Parquet"),
    (rb"MULTI_STREAM_FILE", "a Dewesoft file", "export the channel from DewesoftX as UFF 58, MAT or CSV"),
    (rb".{3}\0SimR", "a Vibration Research data file", "export the data from VibrationVIEW as CSV or UFF 58"),
    (rb"\|CF,[12],", "an imc FAMOS file", _EXPORT),
    (rb"FORMAT[\0 ]{26}BINARY", "an RPC III file", _EXPORT),
    (rb"TDSh.{3}\0", "the index of a TDMS file", "name the .tdms file beside it"),
    (rb"\x93NUMPY|PK\x03\x04.{26}[^\0]{1,200}?\.npy", "a NumPy file", _SAVE),
    (rb"\x80[\x02-\x05]", "a Python pickle", _SAVE),
    (rb"CDF[\x01\x02\x05]", "a classic netCDF file", "save it as netCDF-4 or CSV"),
    (rb"ARROW1\0", "an Arrow file", "save the table as Parquet or CSV"),
    (rb"SQLite format 3\0", "an SQLite database", "export the table as CSV"),
    (rb"\x1f\x8b", "a gzip archive", _UNPACK),
    (rb"(PK\x03\x04.{26}[^\0]{1,200}?/)?PK\x03\x04.{26}" + _ZIPPED_DATA, "a zip archive", _UNPACK),
    (rb"BZh[1-9]1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]", "an archive", _UNPACK),
)
# A logger that loses power leaves a run of NULs in its text, so a run counts once.
_NO_TEXT = re.compile(r"\0+|[\x01-\x08\x0e-\x19]")
_FEWEST_IN_BINARY = 8  # such characters
_SHARE_IN_BINARY = 0.03  # of all characters; random bytes have 0.08


def log_format(head: bytes) -> str | None:
    """Name the binary format of logs in which a file that starts with `head` is, if any.

    >>> log_format(b"RIFF....WAVEfmt "), log_format(b"Time,Temp")
    ('WAV', None)
    """
    for name, signature in _LOG_FORMATS.items():
        if re.match(signature, head, re.DOTALL):
            return name
    return None


def refuse_unread_format(head: bytes, file: str) -> None:
    """Raise `InputError` if a file that starts with `head` is plainly neither text nor a workbook."""
    head = head[:HEAD_BYTES]
    for signature, kind, mend in _UNREAD_FORMATS:
        if re.match(signature, head, re.DOTALL):
            raise refusal("binary-file", f"this is {kind}, and is not read; {mend}", Location(file))
    if not is_workbook(head) and not _could_be_text(head):
        message = f"this is a binary file of a kind that is not read, such as a controller's own; {_EXPORT}"
        raise refusal("binary-file", message, Location(file))


def refuse_binary_table(head: bytes, file: str) -> None:
    """Raise `InputError` if a file given as a spectrum or a table is binary, and is not a workbook."""
    name = log_format(head)
    if name:
        message = (
            f"this {name} file can be read only as a log of temperature or acceleration against time; "
            "export a spectrum or a table as CSV"
        )
        raise refusal("binary-file", message, Location(file))
    refuse_unread_format(head, file)


def _could_be_text(head: bytes) -> bool:
    """Try UTF-8 as well as the likeliest encoding, since a run of NULs makes any text look like UTF-16."""
    for encoding in (detect_encoding(head, whole=False), "utf-8"):
        text = head.decode(encoding, "replace")
        oddities = len(_NO_TEXT.findall(text))
        has_lines = "\n" in text or "\r" in text or not oddities
        if has_lines and oddities < max(_FEWEST_IN_BINARY, _SHARE_IN_BINARY * len(text.replace("\0", ""))):
            return True
    return False
