"""A Bayesian small-area model for each sex (Henry and others, 2021).

    deaths ~ Poisson(population × rate × days / 7)
    log rate = age effect + covariates + field[province, year, age] + harmonics
    precision of the field = Leroux(provinces) ⊗ AR1(years) ⊗ AR1(ages) / σ²

`model` prepares the fit and predicts, with `covariates`. The solver is `latent_field`, on
`arrow_matrix`.
"""

from mortality.baselines.small_area.model import (
    AGE_GROUPS,
    METHOD,
    depleted_means,
    estimate,
    fit,
    plan,
    predict,
)

__all__ = ["AGE_GROUPS", "METHOD", "depleted_means", "estimate", "fit", "plan", "predict"]
