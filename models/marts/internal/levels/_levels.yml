version: 2

# What `rates_for` reads. Units repeat their towns, so neither table can be summed.
models:
  - name: level_years
    config:
      meta: {kind: lookup, question: "Does this town or province have a rate in this year, and if not, why?"}
    description: One row per town or unit, and whole year.
    data_tests:
      - unique_key: {arguments: {key: [place_code, year]}}
    columns:
      - {name: place_code, data_type: varchar, description: "A town, or a unit: a province, or a region whose provinces have no population of their own."}
      - {name: unit_code, data_type: varchar, description: "The unit that holds it."}
      - {name: year, data_type: integer, description: "Calendar year."}
      - {name: municipalities, data_type: integer, description: "Its towns that reported the whole year."}
      - {name: has_all_municipalities, data_type: boolean, description: "Whether those are all."}
      - {name: is_projected, data_type: boolean, description: "Some of the person-years rest on a projected population, since a 1 January is not in the files."}
      - {name: is_provisional, data_type: boolean, description: "Some deaths of these years are still to be registered, so rates are a little low."}
      - {name: null_reason, data_type: varchar, description: "Why those towns have no person-years."}

  - name: level_cells
    config:
      meta: {kind: filter, question: "How many lived and died in this town or province, by year, sex and age?"}
    description: One row per town or unit, whole year, sex and class, where its people are known. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [place_code, year, sex, age_from]}}
    columns:
      - {name: place_code, data_type: varchar, description: "A town, or a unit: a province, or a region whose provinces have no population of their own."}
      - {name: year, data_type: integer, description: "Calendar year."}
      - {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_from, data_type: integer, description: "{{ doc('listed_class_from') }}"}
      - {name: deaths, data_type: integer, description: "Deaths that occurred."}
      - {name: person_years, data_type: double, description: "Years lived."}
