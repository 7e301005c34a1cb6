version: 2

models:
  - {name: int_baseline_groups, description: "One row per reporting group, with the unit whose population it has."}
  - {name: int_baseline_weeks, description: "One row per week of every year, covered or not."}
  - {name: int_covariates, description: "One row per value of a covariate, with its region."}
  - {name: int_fits, description: "One row per fitted baseline, with lists of its diagnostics, notices and fitted weeks."}
  - {name: int_period_deaths, description: "One row per period, reporting group, sex and class with a death."}
  - {name: int_period_weeks, description: "One row per period and week that it touches."}
  - {name: int_unit_neighbours, description: "One row per pair of units that border each other."}
