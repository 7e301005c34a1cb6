version: 2

models:
  - {name: int_temperatures, description: "One row per province of the deaths file and day with a temperature."}
  - {name: int_temperature_stand_ins, description: "One row per province of a region with two code lists, with the nearest one of the other list."}
  - {name: int_heat_series, description: "One row per sex and age group that gets curves of its own. Series 0 is the widest."}
  - {name: int_heat_calendar, description: "One row per day, with whether the heat model learns from it."}
  - {name: int_heat_towns, description: "One row per reporting group of a province with temperatures."}
  - {name: int_heat_days, description: "One row per province and day, with its temperature and each series' deaths."}
  - {name: int_heat_end, description: "One row, with the first day whose heat and cold deaths may still change."}
  - {name: int_heat_diagnostics, description: "One row per province, series and parameter of its curve."}
