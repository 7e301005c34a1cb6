version: 2

models:
  - {name: int_area_provinces, description: "One row per province and area that holds it, itself included."}
  - {name: int_areas, description: "One row per area, from towns up to Italy."}
  - {name: int_coverage, description: "One row per town, with the day up to which it reported."}
  - {name: int_custom_area_towns, description: "One row per area of the user's own and town in it."}
  - {name: int_official_names, description: "One row per official area and name that it goes by."}
  - {name: int_known_groups, description: "One row per sex and age group, totals included, that may have a figure."}
  - {name: int_province_weeks, description: "One row per province and week for which some of its towns reported."}
  - {name: int_reporting_groups, description: "One row per province and day on which some of its towns' reports end."}
  - {name: int_usual_deaths, description: "One row per town, with its deaths in an ordinary year."}
  - {name: int_area_towns, description: "One row per area and town in it."}
