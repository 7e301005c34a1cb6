version: 2

models:
  - {name: int_historical_estimates, description: "One row per historical method, span, sex, age group and province or larger area, with its interval."}
  - {name: int_historical_period_cells, description: "One row per period, province, sex and class, with a column for each reference year."}
  - {name: int_historical_town_estimates, description: "One row per period, sex and town or area of the user's own, with its historical mean and interval."}
  - {name: int_interval_designs, description: "One row per number of reference years and of predicted years that an interval may need."}
  - {name: int_period_days, description: "One row per period and day whose deaths count towards it or one of its reference years."}
  - {name: int_reference_years, description: "One row per year after the reference years and one of them."}
  - {name: int_stand_in_days, description: "One row per reporting group, unknown day up to the last reference year, and day that stands in for it."}
  - {name: int_stand_in_deaths, description: "One row per town, unknown day up to the last reference year, sex and class, with the deaths that stand in."}
  - {name: int_compared_groups, description: "One row per reporting group that has, for each date, a reference year that knows it."}
  - {name: int_reference_sets, description: "One row per design, year and reference year, for the published baselines and the backtests."}
