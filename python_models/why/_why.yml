version: 2

models:
  - {name: pooled_by_day, description: "One row per province and day that `pooled` predicts, to the end of the data's last year."}
  - {name: weather_shares, description: "One row per province and day, with what its heat and cold add to the expected deaths."}
  - {name: summer_strengths, description: "One row per year, with the multiple of the curves' risk of heat that fits its summer."}
