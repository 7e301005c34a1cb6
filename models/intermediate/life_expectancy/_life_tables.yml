version: 2

models:
  - {name: int_life_expectancy, description: "One row per life table, sex and age, without figures where deaths are unknown."}
  - {name: int_life_table_candidates, description: "One row per life table that is published or compared with."}
  - {name: int_life_table_cells, description: "One row per numbered life table, sex and class."}
  - {name: int_life_table_inputs, description: "One row per life table, sex and class, with deaths and exposure summed over its towns."}
  - {name: int_life_tables, description: "One row per life table, numbered, with those that it is compared with."}
