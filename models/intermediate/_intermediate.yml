version: 2

models:
  - {name: int_age_group_classes, description: "One row per age group and class within it."}
  - {name: int_deaths, description: "One row per town, day, sex and class with a death, with its reporting group."}
  - {name: int_group_deaths, description: "One row per reporting group, day, sex and class with a death."}
  - {name: int_deaths_weekly, description: "One row per reporting group, week, sex and class with a death."}
  - {name: int_settings, description: "One row, holding the vars."}
  - {name: int_strata, description: "One row per sex and class that the deaths file speaks for."}
  - {name: int_age_groups, description: "One row per age group of either seed."}
  - {name: int_standard_classes, description: "One row per age class, with its class of the standard population."}
