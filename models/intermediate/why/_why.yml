version: 2

models:
  - {name: int_weather_days, description: "One row per day from the data's first year to the last temperature."}
  - {name: int_province_sizes, description: "One row per province, with its share of the usual deaths."}
  - {name: int_whole_regions, description: "One row per region, saying whether the deaths file holds all of it."}
  - {name: int_influenza_days, description: "One row per age group and day, with the deaths that the influenza model is fitted on."}
  - {name: int_daily_mortality, description: "One row per province and predicted day, with the parts of its excess."}
  - {name: int_province_days, description: "One row per province and covered day that `pooled` predicts, with its counted and expected deaths."}
