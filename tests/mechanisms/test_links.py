"""A linked log is read and reduced no more often than it must be, and that changes no result.

The expected result is always that of a run which keeps nothing.
"""

import functools
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import weakref
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

import lifecalc
from lifecalc.mechanisms import links
from lifecalc.readers.log_spec import LogSpec
from lifecalc.records import acceleration, dynamics, fingerprints, holding, soak, source, thermal
from tests.made_up import COFFIN_MANSON, event, shake, write

RATE = 2000
SAMPLES = 4 * RATE
QUALIFIED = {"vibration": shake(60, psd=[[20, 0.1], [800, 0.1]])}
METHOD = {"natural_frequency": [100, 300]}
READINGS = [(acceleration, "read_vibration"), (acceleration, "read_shock")]
READINGS += [(thermal, "reduce_thermal"), (soak, "reduce_soak")]
REDUCTIONS = ["vibration_response", "share_outside", "measured_psd", "qualified_band", "shock_spectrum"]


@pytest.fixture(autouse=True)
def all_files_are_long_and_settled(monkeypatch):
    monkeypatch.setattr(source, "LEAST_CACHED_BYTES", 0)
    monkeypatch.setattr(fingerprints, "SETTLED_S", 0)


@pytest.fixture
def work(monkeypatch):
    """How often each reading and reduction has been done."""
    counts = Counter()

    def counting(function):
        @functools.wraps(function)
        def counted(*arguments):
            counts[function.__name__] += 1
            return function(*arguments)

        return counted

    for module, name in [*READINGS, *((dynamics, name) for name in [*REDUCTIONS, "broadband_response"])]:
        monkeypatch.setattr(module, name, counting(getattr(module, name)))
    return counts


@pytest.fixture
def afresh(run, work):
    """Runs a command as a new process would, with nothing in memory, and counts only its work."""

    def run_afresh(command="remaining", path="unit.yaml", *more):
        holding.let_go()
        work.clear()
        ran = run(command, path, "--format", "json", *more)
        assert ran.status in (0, 1), ran.err
        return ran

    return run_afresh


def save(name, header, *columns):
    np.savetxt(name, np.column_stack(columns), "%.6g", ",", header=header, comments="")
    return name


def shaken(name="flight.csv", seed=1, quiet=0, step=1):
    g = np.random.default_rng(seed).normal(0, 3, SAMPLES)
    g[:quiet] /= 1000
    return save(name, "Time (s),A (g)", np.arange(SAMPLES)[::step] / RATE, g)


def flight(name, **settings):
    return event("flight", vibration={"log": name, "axes": "x", **settings})


def one_flight(**method):
    return write(QUALIFIED, [flight(shaken())], method=METHOD | method)


def many_flights(count):
    return write(QUALIFIED, [flight(shaken(f"{seed}.csv", seed)) for seed in range(count)], method=METHOD)


def every_kind_of_log():
    """Each is both the qualification's credit and the unit's load. All but the shock have a doubtful part."""
    minutes = np.arange(2000)
    celsius = 20 + 40 * np.sin(minutes / 40)
    celsius[700] = 140
    chamber = {"log": save("chamber.csv", "Time (min),T (C)", minutes, celsius)}
    seconds = np.arange(0, 0.0111, 1e-4)
    drop = save("drop.csv", "Time (s),A (g)", seconds, 50 * np.sin(np.pi * seconds / 0.011))
    exposures = {"thermal": chamber, "soak": chamber, "shock": {"log": drop, "axes": "x"}}
    exposures["vibration"] = {"log": shaken(quiet=RATE), "axes": "x"}
    method = METHOD | COFFIN_MANSON | {"aging": {"activation_energy": "0.8 eV", "reference": "25 C"}}
    return write(exposures, [event("flight", **exposures)], method=method)


@pytest.mark.parametrize("command", ["remaining", "sensitivity"])
def test_a_second_run_reads_and_reduces_nothing(afresh, work, monkeypatch, command):
    every_kind_of_log()
    first = afresh(command)
    assert {name for _, name in READINGS} | set(REDUCTIONS) == set(work)
    second = afresh(command)
    assert work == {}
    monkeypatch.setattr(source.LogSource, "_kept", lambda self, question, work_out: work_out())
    assert first == second == afresh(command)


def test_a_ledger_by_grms_is_cached_too(afresh, work):
    write({"vibration": shake(60, grms=10)}, [flight(shaken())])
    first = afresh()
    assert work == {"read_vibration": 1, "broadband_response": 1}
    assert (afresh(), work) == (first, {})


@pytest.mark.parametrize("step", [1, -1])
def test_one_reading_gives_both_load_and_credit(work, step):
    spec = LogSpec(shaken(quiet=RATE, step=step))
    log = source.LogSource(acceleration.read_vibration, spec)
    load, credit = log.records()
    spectra = [log.reduced(account, dynamics.shock_spectrum, ((100.0,), 10)) for account in (load, credit)]
    assert work == {"read_vibration": 1, "shock_spectrum": 2}
    assert (load.seconds, credit.seconds) == (pytest.approx(4), pytest.approx(3, abs=0.3))
    for account, spectrum in zip((load, credit), spectra, strict=True):
        alone = acceleration.read_vibration(spec, account.purpose)
        assert (account, spectrum) == (alone.account(), dynamics.shock_spectrum(alone, (100.0,), 10))


@pytest.mark.parametrize(
    "change",
    [
        lambda: one_flight(q=20),
        lambda: one_flight(vibration={"exponent": 6}),
        lambda: one_flight(natural_frequency=[100, 301]),
        lambda: write(QUALIFIED, [flight("flight.csv", end="3 s")], method=METHOD),
        lambda: shaken(seed=2),
    ],
    ids=["q", "exponent", "frequencies", "setting", "content"],
)
def test_a_change_is_worked_out_afresh(afresh, work, monkeypatch, change):
    one_flight()
    before = afresh()
    change()
    after = afresh()
    assert (work["read_vibration"], work["vibration_response"]) == (1, 1)
    monkeypatch.setenv("LIFECALC_CACHE", "off")
    assert before != after == afresh()


def test_another_installation_shares_nothing(afresh, work, monkeypatch):
    one_flight()
    afresh()
    monkeypatch.setattr(source, "installation", lambda: b"another")
    afresh()
    assert work == {"read_vibration": 1, "vibration_response": 1, "share_outside": 1}


def test_what_tells_installations_apart(monkeypatch):
    monkeypatch.setattr(fingerprints, "_PACKAGE", Path.cwd())
    installation = fingerprints.installation.__wrapped__
    Path("formula.py").write_text("b = 4")
    found = [installation(), installation()]
    Path("formula.py").write_text("b = 8")
    found.append(installation())
    monkeypatch.setattr(fingerprints, "__version__", "0.0")
    found.append(installation())
    for library in ("numpy", "scipy"):
        monkeypatch.setattr(fingerprints, "_version_of", {library: "0.0"}.get)
        found.append(installation())
    assert found[0] == found[1]
    assert len(set(found)) == 5


def test_a_moved_log_is_known_and_named_by_its_new_path(afresh, work, monkeypatch):
    one_flight()
    write(QUALIFIED, [flight("flight.csv", valid=[-9, 9])], method=METHOD)
    assert "flight.csv" in {finding["file"] for finding in afresh().json["findings"]}
    os.renames("flight.csv", "logs/moved.csv")
    write(QUALIFIED, [flight("logs/moved.csv", valid=[-9, 9])], method=METHOD)
    moved = afresh()
    assert (work, "flight.csv" in moved.out) == ({}, False)
    monkeypatch.setenv("LIFECALC_CACHE", "off")
    assert moved == afresh()


def test_a_damaged_cache_only_costs_time_and_is_mended(afresh, work, cache_folder):
    one_flight()
    first = afresh()
    for entry in sorted(cache_folder.iterdir()):
        entry.write_bytes(entry.read_bytes()[:-1])
        assert (afresh(), work["read_vibration"]) == (first, 1)
        assert (afresh(), work) == (first, {})


@pytest.mark.parametrize("named", ["off", "unit.yaml", "unit.yaml/cache"])
def test_with_no_folder_to_write_in_nothing_is_written_or_said(afresh, monkeypatch, named):
    one_flight()
    first = afresh()
    files = {path: path.read_bytes() for path in Path().iterdir()}
    monkeypatch.setenv("LIFECALC_CACHE", named)
    assert afresh() == first
    assert {path: path.read_bytes() for path in Path().iterdir()} == files


def test_a_short_log_does_not_touch_the_cache(cache_folder, monkeypatch):
    script = "import sys, lifecalc; lifecalc.assess(lifecalc.load('unit.yaml')); print(*sys.modules)"
    one_flight()
    monkeypatch.setenv("LIFECALC_CACHE", "")
    for name in ("HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(name, str(cache_folder))
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.split()
    assert "lifecalc.records.source" in modules
    assert "platformdirs" not in modules
    assert not cache_folder.exists()


def test_a_fleet_reduces_a_shared_log_once_with_the_cache_off(afresh, work, monkeypatch):
    monkeypatch.setenv("LIFECALC_CACHE", "off")
    every_kind_of_log()
    afresh()
    for_one_unit = dict(work)
    for number in range(5):
        shutil.copy("unit.yaml", f"unit{number}.yaml")
    assert len(afresh("fleet", ".").json["units"]) == 6
    assert work == for_one_unit
    assert (work["read_vibration"], work["read_shock"]) == (1, 1)


def test_a_log_is_hashed_once_for_its_links_and_the_report(run, monkeypatch):
    hashed = []
    file_digest = hashlib.file_digest

    def counted(stream, name):
        hashed.append(os.path.basename(stream.name))
        return file_digest(stream, name)

    monkeypatch.setattr(hashlib, "file_digest", counted)
    write(QUALIFIED, [flight(shaken()), flight("flight.csv", end="3 s")], method=METHOD)
    run("report", "unit.yaml", "-o", "unit.html")
    assert hashed == ["flight.csv"]
    assert hashlib.sha256(Path("flight.csv").read_bytes()).hexdigest() in Path("unit.html").read_text("utf-8")


def test_a_file_just_written_is_hashed_again_though_its_times_stay(monkeypatch):
    monkeypatch.setattr(fingerprints, "SETTLED_S", 60)
    Path("log").write_bytes(b"1")
    status = os.stat("log")
    fingerprints.sha256_of("log")
    Path("log").write_bytes(b"2")
    with monkeypatch.context() as patch:
        patch.setattr(os, "stat", lambda _: status)
        found = fingerprints.sha256_of("log")
    assert found == hashlib.sha256(b"2").hexdigest()


@pytest.fixture
def room_for_one_record(monkeypatch):
    monkeypatch.setenv("LIFECALC_CACHE", "off")
    monkeypatch.setattr(holding, "SAMPLE_BYTES", 8 * SAMPLES)


def test_samples_that_leave_memory_are_spilled_or_else_read_again(afresh, work, monkeypatch):
    monkeypatch.setenv("LIFECALC_CACHE", "off")
    many_flights(3)
    all_in_memory = afresh()
    monkeypatch.setattr(holding, "SAMPLE_BYTES", 8 * SAMPLES)
    assert (afresh(), work["read_vibration"]) == (all_in_memory, 3)
    monkeypatch.setattr(holding, "SPILL_BYTES", 2 * 8 * SAMPLES)
    assert afresh() == all_in_memory
    monkeypatch.setattr(tempfile, "tempdir", "no such folder")
    assert (afresh(), work["read_vibration"]) == (all_in_memory, 6)


def test_only_the_last_samples_stay_in_memory(room_for_one_record, monkeypatch):
    samples = []
    hold_samples = holding.Holdings.hold_samples

    def watched(self, key, array):
        samples.append(weakref.ref(array))
        hold_samples(self, key, array)

    monkeypatch.setattr(holding.Holdings, "hold_samples", watched)
    flights = [flight(shaken(f"{seed}.csv", seed, quiet=seed * RATE // 2)) for seed in range(3)]
    pedigree = lifecalc.load(write(QUALIFIED, flights, method=METHOD))
    assert [alive() is not None for alive in samples] == [False, False, False, False, True]
    assert lifecalc.assess(pedigree).flights_flown == 3
    assert len({id(alive()) for alive in samples if alive() is not None}) == 1


def test_a_log_is_read_again_from_another_current_folder(room_for_one_record, monkeypatch, work):
    monkeypatch.setattr(holding, "SPILL_BYTES", 0)
    pedigree = lifecalc.load(many_flights(2))
    monkeypatch.chdir("..")
    assert (lifecalc.assess(pedigree).flights_flown, work["read_vibration"]) == (2, 4)


def test_a_log_that_changed_before_its_second_reading_is_refused(room_for_one_record, monkeypatch):
    monkeypatch.setattr(holding, "SPILL_BYTES", 0)
    pedigree = lifecalc.load(many_flights(2))
    shaken("0.csv", seed=9)
    with pytest.raises(lifecalc.InputError, match=r"0\.csv: the file changed"):
        lifecalc.assess(pedigree)


def test_a_log_that_changes_while_it_is_read_is_refused_and_not_cached(run, monkeypatch, cache_folder):
    read_vibration = acceleration.read_vibration

    @functools.wraps(read_vibration)
    def read_a_newer_file(*arguments):
        shaken(seed=9)
        return read_vibration(*arguments)

    monkeypatch.setattr(acceleration, "read_vibration", read_a_newer_file)
    ran = run("remaining", one_flight())
    assert (ran.status, "the file changed" in ran.err, cache_folder.exists()) == (2, True, False)


def test_a_log_that_changes_between_two_links_is_refused(run, monkeypatch):
    def then_change_it(*arguments):
        shaken(seed=9)
        return links.with_credit(*arguments)

    monkeypatch.setattr("lifecalc.mechanisms.vibration.mechanism.with_credit", then_change_it)
    ran = run("remaining", write(QUALIFIED, [flight(shaken()), flight("flight.csv", end="3 s")]))
    assert (ran.status, "the file changed" in ran.err) == (2, True)


def test_a_file_counts_once_toward_the_limit_of_bytes(run, monkeypatch):
    monkeypatch.setattr(links, "MAX_LINKED_BYTES", os.path.getsize(shaken()))
    flights = [flight("flight.csv"), flight("./flight.csv", column=2), flight("flight.csv", end="3 s")]
    assert run("remaining", write(QUALIFIED, flights, method=METHOD)).status in (0, 1)
    flights.append(flight(shutil.copy("flight.csv", "copy.csv")))
    assert "linked files are over a limit" in run("remaining", write(QUALIFIED, flights, method=METHOD)).err
