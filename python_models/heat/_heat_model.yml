version: 2

models:
  - {name: heat_by_day, description: "One row per province and day, with the deaths that its curve attributes to the temperature."}
  - {name: heat_by_period, description: "One row per series, area and period, with those deaths and their intervals."}
  - {name: heat_by_percentile, description: "One row per province and percentile of temperature, with its relative risk."}
