"""Several qualification articles. Their damage is never added: on each channel, one of them governs."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifecalc.mechanisms.damage import DamageModel
from lifecalc.mechanisms.mechanism import Comparison, FailureMechanism
from lifecalc.pedigree.model import Article
from lifecalc.physics.spectra import Floats


def governing_articles(
    mechanism: FailureMechanism[Any, Any],
    model: DamageModel[Any],
    comparison: Comparison,
    articles: Sequence[Article],
    demonstrated: Floats,
) -> NDArray[np.intp]:
    """On each channel, the index of the article that showed the most, of those whose envelope holds the unit.

    Where none holds it, that which comes nearest governs. `demonstrated` has a row for each article.
    """
    outside = np.full(demonstrated.shape, np.inf)
    for index, article in enumerate(articles):
        if demonstrated[index].any():
            how_far = mechanism.how_far_outside(comparison._replace(credited=article.credited), model)
            outside[index] = np.where(demonstrated[index] > 0, how_far, np.inf)
    nearest = outside == outside.min(axis=0)
    best: NDArray[np.intp] = np.where(nearest, demonstrated, -1.0).argmax(axis=0)
    tested = demonstrated.any(axis=0)
    return np.where(tested, best, best[tested.argmax()])
