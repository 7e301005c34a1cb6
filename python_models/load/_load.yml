version: 2

models:
  - {name: load_births, description: "One row per town, month and sex of the births files."}
  - {name: load_covariates, description: "One row per value of a covariate."}
  - {name: load_days, description: "One row per day that the deaths files speak for, and whether some town is known on it."}
  - {name: load_deaths, description: "One row per town, day, sex and class with a death, on the days that are known."}
  - {name: load_deaths_in_gaps, description: "One row per town, day, sex and class with a death, where another of that day's counts is missing."}
  - {name: load_gaps, description: "One row per town and run of days on which its deaths are unknown."}
  - {name: load_long_series, description: "One row per country and year, with life expectancy."}
  - {name: load_municipalities, description: "One row per town of the deaths files."}
  - {name: load_notices, description: "One row per notice that a reader left."}
  - {name: load_outlines, description: "One row per town that has an outline."}
  - {name: load_own_areas, description: "One row per area of the user's files and town of the deaths files in it."}
  - {name: load_own_periods, description: "One row per period of the user's files."}
  - {name: load_population, description: "One row per area, year, sex and class of the population files."}
  - {name: load_registered_covid, description: "One row per region and day, with registered COVID-19 deaths."}
  - {name: load_spellings, description: "One row per official area and code or name by which it can be asked for."}
  - {name: load_strata, description: "One row per sex and class, saying whether the deaths files speak for it."}
  - {name: load_temperatures, description: "One row per province and day of the temperature files, short gaps filled."}
  - {name: load_influenza, description: "One row per week with an incidence of flu-like illness."}
  - {name: load_groupings, description: "One row per grouping and town, but for the health authorities."}
