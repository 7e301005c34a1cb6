version: 2

models:
  - {name: int_implied_cells, description: "One row per life table that `pooled` implies, sex and class."}
  - {name: int_pooled_weekly, description: "One row per area, week or ISO week, sex and age group, with `pooled`'s mean and variance."}
  - {name: int_episodes, description: "One row per run of consecutive flagged weeks in an area, sex and age group."}
