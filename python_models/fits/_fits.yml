version: 2

# No fit reads the user's own areas.
models:
  - {name: fit_negative_binomial, description: "One row per week or period, area, sex and age group by Maruotti's model, and one with lists of what it learnt."}
  - {name: fit_small_area, description: "One row per week or period, area, sex and age group by Henry's model, and one with lists of what it learnt."}
  - {name: fit_pooled, description: "One row, with a list for each of `pooled`'s factors, and for its diagnostics and notices."}
  - {name: town_shares, description: "One row per year, town, sex and age group, with its share of its unit's expected deaths."}
  - {name: fit_backtests, description: "One row, with lists of every fitted method's predictions of hidden weeks, and of notices."}
  - {name: heat_curves, description: "One row per series and province, with its pooled curve of risk by temperature."}
  - {name: fit_influenza, description: "One row per age group and day, with its deaths from influenza and those that are usual."}
