version: 2

models:
  - {name: count_limits, description: "One row per design and reference count, with the exact prediction limits."}
  - {name: signal_tests, description: "One row per area, week, sex and age group, with its p-value."}
  - {name: episode_intervals, description: "One row per episode, with its expectation and interval."}
  - {name: iso_week_scores, description: "One row per area, ISO week, sex and age group, with its z-score."}
  - {name: pooled_answers, description: "One row per purpose, span, area, sex and age group, with observed and predicted deaths."}
