version: 2

models:
  - {name: int_pooled_town_years, description: "One row per town, with its unit, its size and the years that `pooled` predicts there."}
  - {name: int_ordinary_town_deaths, description: "One row per town, year, sex and one of `pooled`'s age groups, with its deaths on days that are not excluded."}
  - {name: int_ordinary_daily_deaths, description: "One row per covered day that is not excluded, with all its deaths."}
  - {name: int_pooled_spans, description: "One row per purpose and span that `pooled` is asked about."}
  - {name: int_numbered_deaths, description: "One row per town, day, sex and class with a death, with numbers for keys."}
  - {name: int_ordinary_town_gaps, description: "One row per town and year in which it lacks some days that are not excluded."}
