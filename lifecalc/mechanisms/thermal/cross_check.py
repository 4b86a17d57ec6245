"""The same history under the other thermal models, since the choice of model moves the answer."""

from collections.abc import Iterator, Mapping

from lifecalc.findings import Finding, note, warning
from lifecalc.mechanisms.damage import CrossCheck, LifeLeft, LifeUnder
from lifecalc.mechanisms.method import Method
from lifecalc.mechanisms.thermal.cycles import THERMAL
from lifecalc.mechanisms.thermal.settings import ThermalSettings
from lifecalc.rounding import flights, percent

USUAL_MODEL = "norris-landzberg"
COMPARED_MODELS = ("coffin-manson", "omalley", USUAL_MODEL)


class OtherModels:
    """One ledger's answer under the compared models, at the exponent in force. Each is worked out once."""

    def __init__(self, method: Method) -> None:
        self._method = method
        self._settings: ThermalSettings = method.settings[THERMAL]
        self._lives: dict[str, LifeLeft] = {}

    def compared(self, own: LifeLeft, life_under: LifeUnder) -> CrossCheck:
        """All of them, side by side."""
        lives = {model: self._life_by(model, own, life_under) for model in COMPARED_MODELS}
        models = {
            model: {"remaining_fraction": life.remaining_fraction, "flights_left": life.flights_left}
            for model, life in lives.items()
        }
        return CrossCheck(_side_by_side(lives), {"models": models})

    def findings(self, own: LifeLeft, life_under: LifeUnder) -> Iterator[Finding]:
        """A warning if the usual model gives less than `own`."""
        usual, where = self._life_by(USUAL_MODEL, own, life_under), self._method.stated["thermal.model"]
        if usual.findings and not own.findings:
            message = "some cycles give no period, so the comparison of thermal models takes the reference's"
            yield note("no-timing-to-compare", message, where)
        own_name = "the adjusted model" if self._settings.adjusted else str(self._settings.model)
        shortfall = _shortfall(usual, own, own_name)
        if shortfall:
            message = f"{USUAL_MODEL}, in which slow cycles do more damage, gives {shortfall}"
            yield warning("model-cross-check", message, where)

    def _life_by(self, model: str, own: LifeLeft, life_under: LifeUnder) -> LifeLeft:
        if model == self._settings.model and not self._settings.adjusted:
            return own
        if model not in self._lives:
            published = self._method.with_settings(THERMAL, self._settings.as_published(model))
            self._lives[model] = life_under(published) or own
        return self._lives[model]


def _shortfall(usual: LifeLeft, own: LifeLeft, own_name: str) -> str | None:
    """The two answers in words, if the usual model's is the lower."""
    if usual.flights_left is not None and own.flights_left is not None:
        if usual.flights_left < own.flights_left - 1e-6:
            return f"{usual.flights_left:.2f} flights where {own_name} gives {own.flights_left:.2f}"
        return None
    usual_life, own_life = usual.remaining_fraction or 0, own.remaining_fraction or 0
    if usual_life < own_life - 1e-6:
        return f"{usual_life:.1%} of life where {own_name} gives {own_life:.1%}"
    return None


def _side_by_side(lives: Mapping[str, LifeLeft]) -> tuple[str, ...]:
    if all(life.flights_left is not None for life in lives.values()):
        shown = (f"{model} {flights(life.flights_left or 0)}" for model, life in lives.items())
        return (f"flights by model: {', '.join(shown)}",)
    if all(life.remaining_fraction is not None for life in lives.values()):
        shown = (f"{model} {percent(life.remaining_fraction or 0)}" for model, life in lives.items())
        return (f"left by model: {', '.join(shown)}",)
    return ()
