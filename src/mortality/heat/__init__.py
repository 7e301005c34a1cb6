"""Deaths attributable to heat and cold, by the two-stage model of Gasparrini et al. 2015.

    log mean deaths[day] = season and trend + weekday + Σ over lags l of f(temperature[day − l], l)

`cross_basis` and `poisson` fit that in each province, and sum f over the lags to one curve.
`meta_regression` lets the provinces' curves borrow from each other, and `attribution` turns a
curve into deaths. `curves` and `tables` do these steps for frames. `spread` and `strength` give the
weather's part of an excess. See docs/why.md.
"""
