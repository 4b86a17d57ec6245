"""Acoustics: each minute of sound, counted band by band in minutes at the reference level."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lifecalc import units
from lifecalc.cached import cached_property
from lifecalc.events import FLYING_KINDS, Concern, Exposure, Occurrence, exposures_of
from lifecalc.findings import InputError, error, quoted, refusal, suggest, warning
from lifecalc.mechanisms.damage import (
    Assumption,
    DamageModel,
    DamageRate,
    DamageSpectrum,
    Formula,
    NamedSpectrum,
    RowDetails,
    Setting,
    SpectrumAxis,
    default_reference,
)
from lifecalc.mechanisms.exposures import (
    DECIBELS,
    DURATION,
    check_decibels,
    new_exposure,
    yaml_breakpoints,
    yaml_level,
)
from lifecalc.mechanisms.links import linked_file, refuse_file_keys, stated_spec
from lifecalc.mechanisms.mechanism import (
    ENVELOPE_TOLERANCE,
    ROUNDING_DB,
    Comparison,
    Exceedance,
    FailureMechanism,
    Governor,
    LedgerColumn,
    Slip,
    ratio_to_limit,
    share_outside,
)
from lifecalc.mechanisms.method import Method, read_settings
from lifecalc.physics import defaults, formula_text, sources
from lifecalc.physics.acoustics import STANDARD_LEVELS, BandLevels, band_center, lone_bands, pressure_ratio
from lifecalc.physics.ranking import lowest
from lifecalc.physics.spectra import Floats
from lifecalc.physics.vibration import amplitude_ratio, level_in_db, power_law
from lifecalc.readers.yaml.reader import Field, Reader
from lifecalc.readers.yaml.tree import Node
from lifecalc.rounding import duration, number

_FIELDS = {"duration": DURATION, "level": DECIBELS, "overall": Field(units.SOUND_LEVEL, 0, 250)}
_NOTABLE_SHARE = 0.25  # of a spectrum's energy
_LONE_BAND_DB = 20  # a strong tone stands about 10 dB over the bands beside it
_LEAST_ABSOLUTE_DB = 60  # a `level` from here up is a sound's own, and no margin


class Sound(NamedTuple):
    """Band levels with `level_db` on top. With no `bands`, the decibels are on the reference's."""

    bands: BandLevels | None
    level_db: float = 0.0
    name: str | None = None  # of a standard spectrum or a file
    db_beyond_overall: float = 0.0  # the `level` that was typed, where the stated `overall` lacks it


class AcousticSettings(NamedTuple):
    """`method.acoustic`."""

    exponent: float = defaults.ACOUSTIC_EXPONENT
    life_factor: float = defaults.ACOUSTIC_LIFE_FACTOR
    derating: float = 1
    reference: Exposure[Sound] | None = None


class AcousticModel(DamageModel[Sound]):
    """A channel for each third-octave band that qualification tested. A level is a pressure over 20 µPa."""

    spectrum_axes = (SpectrumAxis("Sound pressure level", "dB", logarithmic=False),)

    def __init__(self, comparison: Comparison) -> None:
        self._method = comparison.method
        self._settings: AcousticSettings = comparison.method.settings[Acoustic.name]
        self.credited = exposures_of(comparison.credited, Acoustic.name)
        self.loads = exposures_of(comparison.loads, Acoustic.name)
        self._rates: dict[Sound, DamageRate] = {}
        relative = [each for _, each in (*self.credited, *self.loads) if each.condition.bands is None]
        if relative and self._settings.reference is None:
            message = (
                "this level is in dB alone; give its 'spl', or say what 0 dB is in method.acoustic.reference"
            )
            raise InputError(*(error("no-reference", message, exposure.where) for exposure in relative))
        tested = [self.bands_of(exposure.condition).numbers for _, exposure in self.credited or self.loads]
        self.numbers = range(min(each.start for each in tested), max(each.stop for each in tested))
        self.frequencies = tuple(map(band_center, self.numbers))

    @cached_property
    def reference(self) -> Sound:
        sound: Sound = (self._settings.reference or default_reference(self.credited, self.loads)).condition
        return sound

    def bands_of(self, sound: Sound) -> BandLevels:
        """The sound's own band levels, with its `level` worked in."""
        bands = sound.bands or self.bands_of(self.reference)
        rise_db = level_in_db(amplitude_ratio(sound.level_db, self._method.decibels), "exact")
        return bands._replace(levels_db=tuple(level + rise_db for level in bands.levels_db))

    def pressures(self, sound: Sound, *, extended: bool = False) -> Floats:
        """The level on each channel. Beyond the sound's bands it is zero, or if `extended` its last."""
        bands = self.bands_of(sound)
        beyond = None if extended else 0.0
        own = pressure_ratio(np.array(bands.levels_db), 0.0)
        return np.interp(self.numbers, bands.numbers, own, left=beyond, right=beyond)

    def rate(self, condition: Sound) -> DamageRate:
        if condition not in self._rates:
            level = self.pressures(condition)
            damage = power_law(level, self._reference_level, self._settings.exponent)
            self._rates[condition] = DamageRate(1.0, spectrum=DamageSpectrum(damage, level, level))
        return self._rates[condition]

    @cached_property
    def _reference_level(self) -> Floats:
        return self.pressures(self.reference, extended=True)

    def highest_level(self, occurrences: Sequence[Occurrence]) -> Floats:
        """The highest level of these exposures on each channel."""
        levels = [self.rate(exposure.condition).spectrum.level for _, exposure in occurrences]
        highest: Floats = np.max([np.zeros(self.size), *levels], axis=0)
        return highest

    @cached_property
    def qualified_level(self) -> Floats:
        """The highest level that qualification passed on each channel."""
        return self.highest_level(self.credited)

    def row_details(self, condition: Sound, rate: DamageRate, channel: int) -> RowDetails:
        level = float(rate.spectrum.level[channel])
        return {
            "band_db": _decibels(level) if level else None,
            "reference_db": _decibels(self._reference_level[channel]),
            "overall_db": self.bands_of(condition).overall_db,
        }

    def level_note(self, channel: int) -> str:
        reference_db = _decibels(self._reference_level[channel])
        return (
            f"In the band at {self.channel(channel)}; the reference's level there is {reference_db:.2f} dB."
        )

    def settings_in_force(self) -> Iterator[Setting]:
        yield Setting("acoustic.exponent", self._settings.exponent, "exponent {}")
        if self.reference.level_db or any(each.condition.level_db for _, each in self.credited + self.loads):
            yield Setting("decibels", self._method.decibels, "{} dB")

    def assumptions(self) -> Iterator[Assumption]:
        yield Assumption("acoustic.exponent", "acoustic exponent", self._settings.exponent, (4, 8))

    def formulas(self) -> Iterator[Formula]:
        factor = formula_text.POWER_LAW.format(ratio="(p / p_r)", exponent="b")
        text = f"minutes × {factor} in each third-octave band, with p / p_r = 10^(ΔdB / 20)"
        yield Formula("Acoustic", text, f"{sources.SMC}, B.1.2; band by band is {sources.OUR_OWN}")

    def qualification_showed(self) -> str:
        tests = [
            (round(self.bands_of(each.condition).overall_db, 1), entry.times * each.amount)
            for entry, each in self.credited
        ]
        loudest_db, _ = max(tests)
        seconds = sum(amount for overall_db, amount in tests if overall_db == loudest_db)
        return f"{loudest_db:.1f} dB overall for {duration(seconds)}"

    def concerns(self, allowed: Floats) -> Iterator[Concern]:
        """Loads whose bands are not qualification's. They hold the unit where those bands matter."""
        if not self.qualified_level.all():
            return
        qualified = f"the qualified {self.frequencies[0]:g} to {self.frequencies[-1]:g} Hz"
        # The outer thirds of an octave band are lifecalc's own, so only the bands as given can differ.
        given = [number for _, each in self.credited for number in self.bands_of(each.condition).as_given]
        inside = np.isin(self.numbers, range(min(given), max(given) + 1))
        for entry, exposure in self.loads:
            bands = self.bands_of(exposure.condition)
            first, last = min(bands.as_given), max(bands.as_given)
            covers = f"the sound covers {band_center(first):g} to {band_center(last):g} Hz"
            beyond = np.isin(bands.numbers, self.numbers, invert=True)
            if not (first in self.numbers and last in self.numbers) and not exposure.waiver:
                own = pressure_ratio(np.array(bands.levels_db), 0.0)
                louder = own > np.interp(bands.numbers, self.numbers, self.qualified_level)
                message = f"{covers}, and is not assessed beyond {qualified}"
                holds = bool((louder & beyond).any())
                if holds:
                    message += ", where it is louder than the nearest qualified band. Qualify to it"
                yield Concern(warning("bands-differ", message, exposure.where), entry, holds)
            left_out = self.pressures(exposure.condition) == 0
            if (left_out & inside).any():
                energy = self.qualified_level**2
                holds = (
                    entry.event.kind in FLYING_KINDS
                    and energy[left_out].sum() > _NOTABLE_SHARE * energy.sum()
                )
                message = f"{covers}, and so counts for nothing in the rest of {qualified}. Give every band"
                yield Concern(warning("bands-differ", message, exposure.where), entry, bool(holds))

    def spectra(self, occurrences: Sequence[Occurrence], axis: SpectrumAxis) -> list[NamedSpectrum]:
        labels: dict[BandLevels, str] = {}
        for entry, exposure in occurrences:
            labels.setdefault(self.bands_of(exposure.condition), entry.event.name)
        return [
            NamedSpectrum(
                labels[bands], tuple(zip(map(band_center, bands.numbers), bands.levels_db, strict=True))
            )
            for bands in sorted(labels, key=lambda bands: -bands.overall_db)
        ]


class Acoustic(FailureMechanism[Sound, AcousticModel]):
    """Fatigue under sound. It is never counted by the overall level, nor traded against vibration."""

    name = "acoustic"
    key = "acoustic"
    unit = "minutes"
    unit_size = units.MINUTE
    shared_settings = ("decibels",)
    takes_decibels = True
    listed_if_absent = False
    columns = (
        LedgerColumn("Overall dB", "overall_db", "{:.1f}".format),
        LedgerColumn("Band dB", "band_db", "{:.2f}".format),
        LedgerColumn("Level factor", "factor", number),
    )
    detail_keys = ("band_db", "reference_db", "overall_db")

    def read_exposure(self, reader: Reader, node: Node) -> Exposure[Sound] | None:
        from lifecalc.readers.sound_levels import check_overall, refuse_weighting, same_overall

        try:
            refuse_weighting(str(node.get("overall", "")), reader.tree.where(node))
            _refuse_absolute_level(reader, node)
            found = reader.quantities(node, _FIELDS)
            bands = _read_bands(reader, node) if "spl" in node and reader.sound(node) else None
            if not reader.sound(node):
                return None
            level_db = found.get("level", 0.0)
            beyond_overall = 0.0
            if bands and "overall" in found:
                before, after = bands.overall_db, bands.overall_db + level_db
                check_overall(found["overall"], [after, before], reader.tree.where(node, "overall"))
                is_standard = bands in STANDARD_LEVELS.values()  # whose bands can hold no margin already
                if not is_standard and not same_overall(found["overall"], after):
                    beyond_overall = level_db
        except InputError as failure:
            reader.findings += failure.findings
            reader.faulty.add(id(node))
            return None
        check_decibels(reader, node, level_db)
        name = node["spl"] if isinstance(node.get("spl"), str) else None
        seconds = found.get("duration", units.MINUTE)  # only the reference has no duration
        return new_exposure(reader, node, self.name, Sound(bands, level_db, name, beyond_overall), seconds)

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> AcousticSettings:
        return read_settings(reader, node, AcousticSettings(), read_reference=self.read_exposure)

    def seconds(self, exposure: Exposure[Sound]) -> float:
        return exposure.amount

    def with_decibels(self, condition: Sound, decibels: float) -> Sound:
        return condition._replace(level_db=condition.level_db + decibels)

    def is_absolute(self, condition: Sound) -> bool:
        return condition.bands is not None

    def slips(self, condition: Sound) -> Iterator[Slip]:
        if condition.bands is None:
            return
        for band, over_db in lone_bands(condition.bands, _LONE_BAND_DB).items():
            message = (
                f"the band at {band_center(band):g} Hz is {abs(over_db):.3g} dB "
                f"{'over' if over_db > 0 else 'under'} those beside it. Check its digits"
            )
            yield Slip(message, looks_harder=over_db > 0)
        level_db = condition.db_beyond_overall
        if level_db:
            message = (
                f"the bands come to `overall` without the {level_db:+g} dB of `level`, which may be counted "
                "twice. Remove `level` if they hold it already, or else write "
                f"overall: {condition.bands.overall_db + level_db:.1f}"
            )
            yield Slip(message, looks_harder=level_db > 0, common=True)

    def damage_model(self, comparison: Comparison) -> AcousticModel:
        return AcousticModel(comparison)

    def exceedances(self, comparison: Comparison, model: AcousticModel | None) -> Iterator[Exceedance]:
        """Each load that is louder than qualification, in the band where it is furthest above."""
        if model is None:
            return
        for entry, exposure in model.loads:
            level = model.rate(exposure.condition).spectrum.level
            ratios = ratio_to_limit(level, model.qualified_level)
            index = lowest(-ratios)
            if ratios[index] > 1 + ENVELOPE_TOLERANCE:
                found, limit = _decibels(level[index]), _decibels(model.qualified_level[index])
                channel, event = model.channel(index), entry.event
                gap = f"{found - limit:.3g} dB in the band at {channel} ({found:.1f} against {limit:.1f} dB)"
                message = f"the sound of {quoted(event.name)} is above qualification by {gap}"
                cure = f"rise by {gap} to cover '{event.name}'"
                yield Exceedance(self.name, event, exposure, found, limit, message, cure, channel)

    def how_far_outside(self, comparison: Comparison, model: AcousticModel) -> Floats:
        shown = model.highest_level(exposures_of(comparison.credited, self.name))
        loudest = model.highest_level([each for each in model.loads if not each[1].waiver])
        return share_outside(ratio_to_limit(loudest, shown))

    def governed_model(
        self, comparison: Comparison, model: AcousticModel, governors: Sequence[Governor]
    ) -> AcousticModel:
        tested = [(exposures_of(credited, self.name), channels) for credited, channels in governors]
        governed = AcousticModel(comparison)
        governed.reference = model.reference
        governed.credited = [occurrence for occurrences, _ in tested for occurrence in occurrences]
        governed.qualified_level = np.max([on * model.highest_level(each) for each, on in tested], axis=0)
        return governed

    def amounts_as_hard(
        self, failed: Exposure[Sound], occurrences: Sequence[Occurrence], comparison: Comparison
    ) -> list[float]:
        """The time at as high a level, in each band that it loaded."""
        model = AcousticModel(comparison)
        failed_level = model.pressures(failed.condition)
        seconds = np.zeros(model.size)
        for entry, exposure in occurrences:
            as_loud = (
                amplitude_ratio(ROUNDING_DB, "exact") * model.pressures(exposure.condition) >= failed_level
            )
            seconds += as_loud * entry.times * exposure.amount
        return [float(each) for each in seconds[failed_level > 0]]

    def harder(self, condition: Sound, ratio: float, method: Method) -> Sound:
        """A sound's level is its pressure."""
        return self.with_decibels(condition, level_in_db(ratio, method.decibels))

    def describe(self, condition: Sound, *, brief: bool = False) -> str:
        level = f"{condition.level_db:+.3g} dB"
        if condition.bands is None:
            return level
        spectrum = condition.name or f"{condition.bands.overall_db:.1f} dB overall"
        return f"{spectrum} at {level}" if condition.level_db else spectrum

    def written_as(self, condition: Sound, amount: int) -> Mapping[str, str]:
        fields = {"duration": f"{amount} min", "level": yaml_level(condition.level_db)}
        bands = condition.bands
        if condition.name in STANDARD_LEVELS:
            fields["spl"] = json.dumps(condition.name)
        elif bands:
            rows = ((band_center(band), round(level, 9)) for band, level in bands.as_given.items())
            fields["spl"] = yaml_breakpoints(rows)
        return fields


def _decibels(pressure: float) -> float:
    return level_in_db(float(pressure), "exact")


def _refuse_absolute_level(reader: Reader, node: Node) -> None:
    try:
        level_db = units.parse_quantity(str(node.get("level", "0 dB")), units.LEVEL)
    except units.UnitError:
        return  # the reader tells of that
    if level_db >= _LEAST_ABSOLUTE_DB:
        message = (
            f"level: {quoted(node['level'])} would be added to every band, as a margin such as +6 dB is; "
            "give the sound's own levels in 'spl', as [Hz, dB] for each band"
        )
        raise refusal("bad-quantity", message, reader.tree.where(node, "level"))


def _read_bands(reader: Reader, node: Node) -> BandLevels | None:
    """The exposure's `spl`: bands, a standard spectrum's name or a file's path. Raises `InputError`."""
    from lifecalc.readers.sound_levels import band_level, read_sound_levels, third_octaves

    spl = node["spl"]
    if isinstance(spl, list):
        refuse_file_keys(reader, node, "spl")
        rows = [band_level(row[0], row[1], ".", reader.tree.where(row)) for row in spl]
        return third_octaves(rows, reader.findings)
    name = spl.lower().replace("-", "_")
    if name in STANDARD_LEVELS:
        refuse_file_keys(reader, node, "spl")
        return STANDARD_LEVELS[name]
    if "." not in spl and not os.path.isfile(os.path.join(reader.folder, spl.strip("/\\"))):
        mend = suggest(spl, STANDARD_LEVELS)
        if spl[:1].isdigit():
            mend = "sound is counted band by band, and never by its overall level, so give [Hz, dB] for each"
        reader.fault(
            "unknown-spectrum",
            f"{quoted(spl)} is neither a standard spectrum nor a file; {mend}",
            node,
            "spl",
        )
        return None
    spec = stated_spec(reader, node, "spl")
    if spec is None:
        return None
    return linked_file(
        reader,
        node,
        "spl",
        ("spl", spec),
        lambda path: read_sound_levels(spec._replace(path=path), reader.findings),
    )
