version: 2

models:
  - {name: int_area_provinces, description: "One row per province and area that holds it, itself included."}
  - {name: int_areas, description: "One row per area, from towns up to Italy."}
  - {name: int_coverage, description: "One row per town, with its reporting group."}
  - {name: int_official_names, description: "One row per official area and name that it goes by."}
  - {name: int_known_groups, description: "One row per sex and age group, totals included, that may have a figure."}
  - {name: int_province_weeks, description: "One row per province and week for which some of its towns reported."}
  - {name: int_reporting_groups, description: "One row per set of a province's towns that have the same gaps."}
  - {name: int_usual_deaths, description: "One row per town, with its deaths in an ordinary year."}
  - {name: int_area_towns, description: "One row per area and town in it."}
  - {name: int_gaps, description: "One row per reporting group and run of days on which its deaths are unknown."}
  - {name: int_gap_days, description: "One row per reporting group and covered day on which its deaths are unknown."}
  - {name: int_span_gaps, description: "One row per span and reporting group that lacks some of its days."}
  - {name: int_area_gaps, description: "One row per span and area in which some town lacks some of its days."}
  - {name: int_deaths_in_gaps, description: "One row per town, day, sex and class with a death, where another of that day's counts is missing."}
  - {name: int_province_gaps, description: "One row per province and day that some of its towns lack, with the others' share of its usual deaths."}
  - {name: int_official_areas, description: "One row per area of the deaths file. Fits read this, and not the user's own."}
  - {name: int_town_sizes, description: "One row per town, with its people in the latest population file that has it."}
