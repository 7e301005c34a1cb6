"""A negative binomial mixed model for each area and age group (Maruotti and others, 2021).

    log mean[year, week] = intercept + harmonics[week] + effect[year],   effect ~ N(0, σ²)
    variance = mean + α mean²

`model` chooses the harmonics by BIC and predicts. `mixed_model` is its solver.
"""

from mortality.baselines.negative_binomial.model import (
    AGE_GROUPS,
    METHOD,
    SeriesFit,
    design,
    estimate,
    fit,
    fit_each_order,
    fit_series,
    plan,
    predict,
)

__all__ = [
    "AGE_GROUPS",
    "METHOD",
    "SeriesFit",
    "design",
    "estimate",
    "fit",
    "fit_each_order",
    "fit_series",
    "plan",
    "predict",
]
