"""The cache's folder: bounded, safe between processes, and harmless whatever is in it."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import platformdirs
import pytest

from lifecalc import cache


@pytest.fixture
def home(cache_folder):
    return str(cache_folder)


@pytest.fixture
def small(monkeypatch):
    """Room for ten entries, of which a trim leaves nine with the new one."""
    monkeypatch.setattr(cache, "MAX_BYTES", 10 * cache.LEAST_ENTRY_BYTES)


def entries(home):
    return sorted(Path(home).glob("lifecalc-*.cache"))


def test_the_folder_is_named_or_off_or_the_users_own(monkeypatch):
    usual = platformdirs.user_cache_dir("lifecalc", appauthor=False)
    for named, folder in [("here", "here"), ("off", None), ("OFF ", None), ("", usual)]:
        monkeypatch.setenv("LIFECALC_CACHE", named)
        assert cache.folder() == folder
    monkeypatch.setattr(platformdirs, "user_cache_dir", lambda *_, **__: "~/.cache/lifecalc")
    assert cache.folder() is None


def test_any_damage_to_an_entry_is_a_miss(home):
    cache.write(home, b"key", b"content")
    (entry,) = entries(home)
    whole = entry.read_bytes()
    assert (cache.read(home, b"key"), cache.read(home, b"other")) == (b"content", None)
    flipped = [whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in range(len(whole))]
    for damaged in [*flipped, *(whole[:at] for at in range(len(whole))), whole + b"\0"]:
        entry.write_bytes(damaged)
        assert cache.read(home, b"key") is None


def test_an_entry_under_anothers_name_is_a_miss(home):
    cache.write(home, b"a", b"1")
    cache.write(home, b"b", b"2")
    first, second = entries(home)
    first.replace(second)
    assert (cache.read(home, b"a"), cache.read(home, b"b")) == (None, None)


def test_the_entries_used_longest_ago_go_first(home, small):
    for number in range(9):
        cache.write(home, b"%d" % number, b"content")
        os.utime(max(entries(home), key=os.path.getmtime), (number, number))
    cache.read(home, b"0")
    for number in range(9, 13):
        cache.write(home, b"%d" % number, b"content")
    gone = [number for number in range(13) if not cache.read(home, b"%d" % number)]
    assert gone in ([1, 2, 3], [1, 2, 3, 4])


def test_the_size_is_bounded(home, small):
    for number in range(40):
        cache.write(home, b"%d" % number, bytes(3000 * number))
        assert sum(map(os.path.getsize, entries(home))) <= cache.MAX_BYTES
    assert cache.read(home, b"39")


def test_only_its_own_files_are_deleted(home, small):
    Path(home, "logs").mkdir(parents=True)
    look_alike = f"lifecalc-{'0' * 64}.cache"
    users = [Path(home, name) for name in ("unit.yaml", "old.cache", "a.tmp", look_alike, "logs/a.csv")]
    for file in users:
        file.write_bytes(b"mine" * 100_000)
    abandoned = Path(home, f"lifecalc-{'1' * 64}.{'2' * 12}.tmp")
    abandoned.write_bytes(b"lifecalc cache\nhalf")
    for file in [*users, abandoned]:
        os.utime(file, (0, 0))
    for number in range(30):
        cache.write(home, b"%d" % number, b"content")
    assert all(file.read_bytes() == b"mine" * 100_000 for file in users)
    assert not abandoned.exists()


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
def test_a_pipe_or_a_link_in_place_of_an_entry_is_not_followed(home):
    cache.write(home, b"key", b"content")
    (entry,) = entries(home)
    entry.unlink()
    os.mkfifo(entry)
    assert cache.read(home, b"key") is None
    entry.unlink()
    Path("mine").write_text("mine")
    entry.symlink_to(Path("mine").resolve())
    cache.write(home, b"key", b"content")
    assert (Path("mine").read_text(), cache.read(home, b"key")) == ("mine", b"content")


@pytest.mark.parametrize("number", [errno.ENOSPC, errno.EACCES, errno.EROFS])
@pytest.mark.parametrize("step", ["makedirs", "listdir", "replace"])
def test_a_failed_write_leaves_nothing(home, monkeypatch, step, number):
    def fail(*_, **__):
        raise OSError(number, os.strerror(number))

    with monkeypatch.context() as patch:
        patch.setattr(os, step, fail)
        cache.write(home, b"key", b"content")
    assert list(Path(home).glob("*")) == []


RIVAL = """
import sys
from lifecalc import cache
cache.MAX_BYTES = 600_000
home, own = sys.argv[1], sys.argv[2].encode()
for turn in range(200):
    cache.write(home, b"%d" % (turn % 7), own * 100_000)
    assert cache.read(home, b"%d" % (turn % 3)) in (None, b"a" * 100_000, b"b" * 100_000, b"c" * 100_000)
"""


def test_processes_that_write_and_trim_at_once_read_whole_entries_or_none(home):
    rivals = [subprocess.Popen([sys.executable, "-c", RIVAL, home, own]) for own in "abc"]
    assert [rival.wait() for rival in rivals] == [0, 0, 0]
    assert sorted(Path(home).iterdir()) == entries(home) != []
