"""The deaths that move with flu-like illness, after FluMOMO and AttMOMO. For each age group,

    weekly deaths = (level + one pair of harmonics) × the weather's relative risk
                    + severity[season] × activity

`activity` makes that from the incidence, `regression` fits the equation, and `tables` does both for
frames. See docs/why.md.
"""
