version: 2

models:
  - {name: stg_istat__deaths, description: "One row per town, day, sex and class with a death."}
  - {name: stg_istat__municipalities, description: "One row per town of the deaths files, with its names."}
  - {name: stg_istat__population, description: "One row per area, year, sex and class of the population files."}
