version: 2

models:
  - {name: int_area_labels, description: "One row per area, with what a message calls it."}
  - {name: int_baseline_notices, description: "One row per notice about a fitted baseline."}
  - {name: int_input_notices, description: "One row per notice about the files, their coverage or the vars."}
  - {name: int_period_notices, description: "One row per reason why some periods lack figures."}
  - {name: int_population_notices, description: "One row per notice about population or births."}
  - {name: int_temperature_notices, description: "One row per notice about temperatures that are left out or borrowed."}
  - {name: int_summary, description: "One row per line of the summary that ends a build."}
  - {name: int_heat_notices, description: One row per thing that limits the heat figures.}
  - {name: int_town_population_notices, description: "One row per thing to know about the population by town."}
  - {name: int_why_notices, description: "One row per part of the excess that is missing."}
