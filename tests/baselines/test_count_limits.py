import numpy as np
import pytest
from scipy import stats

from mortality.stats.count_limits import prediction_limits


@pytest.mark.parametrize(("years", "predicted"), [(5, 1), (2, 1), (5, 4)])
@pytest.mark.parametrize("reference", [0, 1, 3, 20, 150])
def test_the_limits_are_those_of_the_binomial_test(years, predicted, reference):
    counts = np.arange(500)
    law = stats.binom(counts + reference, predicted / (years + predicted))
    allowed = counts[(law.cdf(counts) >= 0.025) & (law.sf(counts - 1) > 0.025)]
    limits = prediction_limits(np.array(float(reference)), np.array(predicted / years))
    assert limits == (allowed[0], allowed[-1])
