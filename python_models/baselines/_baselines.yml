version: 2

models:
  - {name: count_limits, description: "One row per design and reference count, with the exact prediction limits."}
  - {name: week_scores, description: "One row per area, week or ISO week, sex and age group, with its z-scores and p-value."}
  - {name: episode_intervals, description: "One row per episode, with its expectation and interval."}
  - {name: pooled_answers, description: "One row per purpose, span, area, sex and age group, with observed and predicted deaths."}
