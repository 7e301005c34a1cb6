"""The baselines that any question can be asked by. docs/baselines.md says what each asks."""

MODELS = ("pooled", "pre_pandemic")
MEANS = ("historical_mean", "eurostat", "recent_mean")  # of earlier years' deaths
BASELINES = (*MODELS, *MEANS)
MAIN, ALL = "pooled", "all"

EUROSTAT_YEARS = (2016, 2019)
RECENT_YEARS = 5


def as_named(text: str | None) -> str:
    return (text or MAIN).strip().lower().replace("-", "_")
