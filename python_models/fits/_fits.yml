version: 2

# No fit reads the user's own areas or periods.
models:
  - {name: fit_negative_binomial, description: "One row, with lists of the diagnostics, notices and fitted weeks of Maruotti's model."}
  - {name: fit_small_area, description: "One row, with lists of the diagnostics and notices of Henry's model."}
  - {name: fit_pooled, description: "One row, with a list for each of `pooled`'s factors, and for its diagnostics and notices."}
  - {name: town_shares, description: "One row per year, town, sex and age group, with its share of its unit's expected deaths."}
  - {name: fit_backtests, description: "One row, with lists of every fitted method's predictions of hidden weeks, and of notices."}
  - {name: heat_curves, description: "One row per series and province, with its pooled curve of risk by temperature."}
  - {name: fit_influenza, description: "One row per age group and day, with its deaths from influenza and those that are usual."}
