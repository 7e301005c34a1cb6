version: 2

models:
  - {name: int_estimates, description: "One row per method, span, area, sex and age group, with excess, ratios and their intervals."}
  - {name: int_predictions, description: "One row per method, span, area, sex and age group, with observed and predicted deaths."}
  - {name: int_late_deaths, description: "One row per span near the end of the data, area, sex and age group, with the deaths still to be registered."}
  - {name: int_late_doubt, description: "One row per area, with what sets the doubt about its late deaths."}
