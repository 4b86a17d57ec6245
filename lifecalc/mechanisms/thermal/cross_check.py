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


def compare_models(method: Method, own: LifeLeft, life_under: LifeUnder) -> CrossCheck:
    """Each compared model at the exponent in force."""
    lives = {model: _life_by(model, method, own, life_under) for model in COMPARED_MODELS}
    models = {
        model: {"remaining_fraction": life.remaining_fraction, "flights_left": life.flights_left}
        for model, life in lives.items()
    }
    return CrossCheck(_side_by_side(lives), {"models": models})


def against_the_usual_model(method: Method, own: LifeLeft, life_under: LifeUnder) -> Iterator[Finding]:
    """A warning if the usual model, at the exponent in force, gives less than `own`."""
    settings: ThermalSettings = method.settings[THERMAL]
    usual, where = _life_by(USUAL_MODEL, method, own, life_under), method.stated["thermal.model"]
    if usual.findings and not own.findings:
        message = "some cycles give no period, so the comparison of thermal models takes the reference's"
        yield note("no-timing-to-compare", message, where)
    shortfall = _shortfall(usual, own, "the adjusted model" if settings.adjusted else str(settings.model))
    if shortfall:
        message = f"{USUAL_MODEL}, in which slow cycles do more damage, gives {shortfall}"
        yield warning("model-cross-check", message, where)


def _life_by(model: str, method: Method, own: LifeLeft, life_under: LifeUnder) -> LifeLeft:
    settings: ThermalSettings = method.settings[THERMAL]
    if model == settings.model and not settings.adjusted:
        return own
    return life_under(method.with_settings(THERMAL, settings.as_published(model))) or own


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
