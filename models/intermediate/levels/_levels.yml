version: 2

models:
  - {name: int_whole_years, description: "One row per year that the data covers in full."}
  - {name: int_town_years, description: "One row per town and whole year, saying what its person-years rest on."}
  - {name: int_unit_cells, description: "One row per unit, whole year, sex and class, with its life table's deaths and person-years."}
  - {name: int_atlas_windows, description: "One row per run of years that the atlas covers."}
  - {name: int_atlas_places, description: "One row per area and each town or unit that it is made of."}
  - {name: int_atlas_extent, description: "One row per area and window, numbered from 0, saying what its figures rest on."}
  - {name: int_atlas_cells, description: "One row per area, window, sex and class."}
  - {name: int_atlas_rates, description: "One row per area, window and sex, with its rates and plain ratio."}
  - {name: int_atlas_posteriors, description: "One row per area, window and sex that has a ratio."}
