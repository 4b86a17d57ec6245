"""The same history under the other thermal models, since the choice of model moves the answer."""

from collections.abc import Callable, Mapping

from lifecalc.findings import note, warning
from lifecalc.mechanisms.damage import CrossCheck, LifeLeft
from lifecalc.mechanisms.method import Method
from lifecalc.mechanisms.thermal.cycles import THERMAL
from lifecalc.mechanisms.thermal.settings import ThermalSettings
from lifecalc.rounding import flights, percent

USUAL_MODEL = "norris-landzberg"
COMPARED_MODELS = ("coffin-manson", "omalley", USUAL_MODEL)


def compare_models(
    method: Method, own: LifeLeft, life_under: Callable[[Method], LifeLeft | None]
) -> CrossCheck:
    """Each compared model at the exponent in force, with a warning if the usual one gives less than `own`."""
    settings: ThermalSettings = method.settings[THERMAL]
    lives = dict.fromkeys(COMPARED_MODELS, own)
    for model in COMPARED_MODELS:
        if model != settings.model or settings.adjusted:
            lives[model] = life_under(method.with_settings(THERMAL, settings.as_published(model))) or own

    usual, where = lives[USUAL_MODEL], method.stated["thermal.model"]
    findings = []
    if usual.findings and not own.findings:
        message = "some cycles give no period, so the comparison of thermal models takes the reference's"
        findings.append(note("no-timing-to-compare", message, where))
    shortfall = _shortfall(usual, own, "the adjusted model" if settings.adjusted else str(settings.model))
    if shortfall:
        message = f"{USUAL_MODEL}, in which slow cycles do more damage, gives {shortfall}"
        findings.append(warning("model-cross-check", message, where))

    models = {
        model: {"remaining_fraction": life.remaining_fraction, "flights_left": life.flights_left}
        for model, life in lives.items()
    }
    return CrossCheck(_side_by_side(lives), {"models": models}, tuple(findings))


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
