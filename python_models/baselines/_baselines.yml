version: 2

models:
  - {name: baseline_negative_binomial, description: "One row per result of Maruotti's model, of the kind that `row_kind` names."}
  - {name: baseline_pooled, description: "One row per result of `pooled`, of the kind that `row_kind` names."}
  - {name: baseline_small_area, description: "One row per result of Henry's model, of the kind that `row_kind` names."}
  - {name: count_limits, description: "One row per design and reference count, with the exact prediction limits."}
  - {name: signal_tests, description: "One row per area, week, sex and age group, with its p-value."}
