"""Made-up test programs that sit on every limit of a standard, and the changes that take them off one."""

from dataclasses import dataclass, field, replace

SRS = "srs: [[100, 100], [1000, 2000], [10000, 2000]]"
MINIMUM = "smc_s_016_minimum"


def cycles(count, low, high, ramp=1, dwell="1 h", vacuum=False):
    more = ", vacuum: true" if vacuum else ""
    return f"thermal: {{cycles: {count}, low: {low}, high: {high}, ramp: {ramp}, dwell: {dwell}{more}}}"


def random(decibels, seconds, psd=MINIMUM):
    return f"vibration: {{psd: {psd}, level: {decibels}, duration: {seconds} s}}"


def sound(decibels, seconds, spl=MINIMUM):
    return f"acoustic: {{spl: {spl}, level: {decibels}, duration: {seconds} s}}"


def shock(decibels, hits, srs=SRS):
    return f"shock: {{{srs}, level: {decibels}, hits: {hits}}}"


def sweep(peak, rate=2, low=5, high=140):
    return f"sine: {{profile: [[{low}, {peak}], [{high}, {peak}]], rate: {rate} oct/min}}"


@dataclass(frozen=True)
class Program:
    """Each part is a mapping of exposures by a name, so that a test can change one of them."""

    standard: str
    kind: str
    tests: dict
    acceptance: dict
    flight: dict
    flown: int = 0
    more: list = field(default_factory=list)  # further events of the unit

    def but(self, part, **changes):
        exposures = {name: text for name, text in (getattr(self, part) | changes).items() if text}
        return replace(self, **{part: exposures})

    def audited(self, audit, standard=None):
        flight = "kind: flight, " + ", ".join(self.flight.values())
        unit = [f"kind: acceptance, {each}" for each in self.acceptance.values()]
        qual = [f"kind: {self.kind}, {each}" for each in self.tests.values()]
        history = unit + [flight] * self.flown + self.more
        return audit(standard or self.standard, qual, history, plan=[flight])


_FLIGHT = {
    "thermal": "thermal: {cycles: 1, low: -24, high: 61}",
    "random": random(0, 15),
    "sound": sound(0, 15),
    "shock": shock(0, 1),
    "sine": sweep(1, rate=4),
}

# A cycle of 85 K at 1 °C/min has 170 min of ramps. With dwells of 1 h, ten take 48 h 20 min; with dwells of
# 4 h, four take 43 h 20 min. A soak of 108 h 20 min makes that 200 h.
SMC = Program(
    "smc-s-016",
    "qualification",
    {
        "air": cycles(23, -34, 71),
        "vacuum": cycles(4, -34, 71, dwell="4 h", vacuum=True),
        "random": random(6, 180),
        "sound": sound(6, 180),
        "shock": shock(6, 3),
        "sine": sweep(2),
    },
    {
        "air": cycles(10, -24, 61),
        "vacuum": cycles(4, -24, 61, dwell="4 h", vacuum=True),
        "soak": "soak: {temperature: 61, duration: 6500 min}",
        "random": random(0, 60),
        "sound": sound(0, 60),
    },
    _FLIGHT,
)

# With 190 min of ramps, sixteen cycles take 82 h 40 min and four in vacuum 44 h 40 min, which leaves
# 72 h 40 min. At +3 dB, B.5a asks for 4 (15 s + 60 s / 4) = 2 min.
SMC_PROTO = replace(SMC, kind="protoflight").but(
    "tests",
    air=cycles(16, -29, 66),
    vacuum=cycles(4, -29, 66, dwell="4 h", vacuum=True),
    soak="soak: {temperature: 66, duration: 4360 min}",
    random=random(3, 120),
    sound=sound(3, 120),
    shock=shock(3, 2),
    sine=sweep(1.41),
)

VALVE = (
    replace(SMC, standard="smc-s-016-nonelectronic")
    .but("tests", air=None, vacuum=cycles(6, -10, 50, dwell="4 h", vacuum=True))
    .but("acceptance", air=None, soak=None, vacuum=cycles(1, 0, 40, dwell="4 h", vacuum=True))
    .but("flight", thermal="thermal: {cycles: 1, low: 0, high: 40}")
)
VALVE_PROTO = replace(VALVE, kind="protoflight").but(
    "tests",
    vacuum=cycles(3, -5, 45, dwell="4 h", vacuum=True),
    **{name: SMC_PROTO.tests[name] for name in ("random", "sound", "shock", "sine")},
)

ECSS = Program(
    "ecss-e-st-10-03c",
    "qualification",
    {
        "air": cycles(7, -34, 71),
        "vacuum": cycles(1, -34, 71, vacuum=True),
        "random": random(3, 120),
        "sound": sound(3, 120),
        "shock": shock(3, 1),
        "sine": sweep(1.25),
    },
    {
        "air": cycles(3, -29, 66),
        "vacuum": cycles(1, -29, 66, vacuum=True),
        "random": random(0, 60),
        "sound": sound(0, 60),
        "sine": sweep(1, rate=4),
    },
    _FLIGHT,
)
ECSS_PROTO = replace(ECSS, kind="protoflight").but(
    "tests", air=cycles(3, -34, 71), random=random(3, 60), sound=sound(3, 60), sine=sweep(1.25, rate=4)
)
