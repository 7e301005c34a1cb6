version: 2

models:
  - {name: int_estimates, description: "One row per method, span, area, sex and age group, with excess, ratios and their intervals."}
  - {name: int_predictions, description: "One row per method, span, area, sex and age group, with observed and predicted deaths."}
