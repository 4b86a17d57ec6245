"""The same history under the other thermal models, since the choice of model moves the answer."""

from lifecalc.findings import Finding, note, warning
from lifecalc.life.ledger import Ledger
from lifecalc.life.mechanisms import open_ledger
from lifecalc.life.results import Mechanism
from lifecalc.pedigree.model import Pedigree

MODELS = ("coffin-manson", "omalley", "norris-landzberg")


def cross_check(
    pedigree: Pedigree, ledger: Ledger, own: Mechanism
) -> tuple[dict[str, Mechanism], list[Finding]]:
    """Each of `MODELS` at the exponent in force, and a warning if the usual form gives less than `own`."""
    method = pedigree.qualification.method
    exponent, where = float(ledger.gauge.constants["thermal.exponent"]), method.stated["thermal.model"]
    results, findings = dict.fromkeys(MODELS, own), []
    for model in MODELS:
        published = method._replace(thermal=method.thermal.as_published(model, exponent))
        in_force = model == method.thermal.model and not method.thermal.adjusted
        if not in_force and (other := open_ledger("thermal", pedigree, published)):
            results[model] = Mechanism.of(other)
            if model == MODELS[-1] and other.findings() and not ledger.findings():
                message = (
                    "some cycles give no period, so the comparison of thermal models takes the reference's"
                )
                findings.append(note("no-timing-to-compare", message, where))
    usual, name = (
        results[MODELS[-1]],
        "the adjusted model" if method.thermal.adjusted else method.thermal.model,
    )
    if usual.flights_left is not None and own.flights_left is not None:
        less, by = usual.flights_left < own.flights_left - 1e-6, f"{usual.flights_left:.2f} flights"
        by += f" where {name} gives {own.flights_left:.2f}"
    else:
        life, own_life = usual.remaining_fraction or 0, own.remaining_fraction or 0
        less, by = (
            life < own_life - 1e-6,
            f"{life:.1%} of life where {name} gives {own_life:.1%}",
        )
    if less:
        findings.append(
            warning(
                "model-cross-check",
                f"norris-landzberg, in which slow cycles do more damage, gives {by}",
                where,
            )
        )
    return results, findings
