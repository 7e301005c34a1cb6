version: 2

models:
  - {name: completion, description: "One row per province, day, sex, class and step that adds deaths before a scenario's cut-off."}
  - {name: exposure_by_season, description: "One row per reporting group, year, season, scenario, sex and class, with deaths and person-years."}
  - {name: implied_life_tables, description: "One row per life table that `pooled` implies, sex and class, with every column."}
  - {name: life_expectancy_bootstrap, description: "One row per life table, sex and age, with intervals and changes."}
  - {name: life_table_columns, description: "One row per life table, sex and class, with every column."}
  - {name: monthly_births, description: "One row per reporting group, month and sex, reported or filled in."}
  - {name: projected_population, description: "One row per reporting group, year, sex and class, known or projected."}
  - {name: weekly_exposure, description: "One row per province, year, sex and class, with an array of 52 weeks' person-years."}
