version: 2

models:
  - {name: int_area_population, description: "One row per area, year, sex and age group, totals included."}
  - {name: int_births_known, description: "One row per reporting group, month and sex that a births file gives."}
  - {name: int_fitting_population, description: "One row per reporting group, year, sex and class whose people match its deaths."}
  - {name: int_known_strata_population, description: "One row per reporting group, year, sex and class, with nobody where deaths are unknown."}
  - {name: int_population_known, description: "One row per reporting group, year, sex and class that a file gives."}
  - {name: int_population_of_towns, description: "One row per reporting group, year, sex and class, summed from municipal files."}
  - {name: int_population_sources, description: "One row per province and year, with the kind of file that serves it."}
  - {name: int_population_units, description: "One row per province, with the smallest area around it whose population is known."}
  - {name: int_province_population, description: "One row per province, year, sex and class."}
  - {name: int_rate_areas, description: "One row per area that has a true denominator."}
  - {name: int_weekly_person_years, description: "One row per province, week, sex and class, with the time lived."}
  - {name: int_whole_provinces, description: "One row per province, saying whether the deaths file holds all of it."}
  - {name: int_population_links, description: "One row per year and town of the population files, with its place in the deaths file."}
  - {name: int_town_lineage, description: "One row per code of a town that was recoded, merged or split off."}
  - {name: int_town_matches, description: "One row per town and year of the population files, saying whether its people are known."}
