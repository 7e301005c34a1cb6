version: 2

models:
  - name: deaths_weekly
    config:
      materialized: view
      meta: {key: [province_code, year, week, sex, age_from], kind: sum, question: "How many died in each of the papers' seven-day weeks, and among how many?"}
    description: >
      One row per province, week, sex and age class, zeros included. Safe to sum. A week for which
      no town of the province reported has no rows.
    columns:
      - &province_code {name: province_code, data_type: varchar, description: "Province, three digits."}
      - &year {name: year, data_type: integer, description: Calendar year.}
      - {name: week, data_type: integer, description: "{{ doc('week_with_length') }}"}
      - {name: week_start, data_type: date, description: First day of the week.}
      - {name: days, data_type: integer, description: Days of the week that the data covers.}
      - {name: is_partial, data_type: boolean, description: True if the data covers only part of the week.}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - &sex {name: sex, data_type: varchar, description: "`male` or `female`."}
      - &age_from {name: age_from, data_type: integer, description: "{{ doc('listed_class_from') }}"}
      - {name: municipalities, data_type: integer, description: Towns of the province that reported all covered days.}
      - {name: has_all_municipalities, data_type: boolean, description: "False if some towns did not report, so that `deaths` is short."}
      - {name: deaths, data_type: integer, description: Deaths reported.}
      - {name: person_years, data_type: double, description: "Time lived in the reporting towns, by the daily recursion. Null without population."}

  - name: population
    config:
      meta: {kind: sum, question: "How many people lived in each province on 1 January?"}
    description: One row per province, year, sex and age class. Safe to sum within a year.
    data_tests:
      - unique_key: {arguments: {key: [province_code, year, sex, age_from]}}
      - every_row: {name: population_is_not_negative, arguments: {holds: population >= 0}}
    columns:
      - *province_code
      - *year
      - *sex
      - *age_from
      - {name: population, data_type: double, description: "Residents on 1 January. For an extract with municipal population, those of its towns."}
      - {name: is_projected, data_type: boolean, description: True if extrapolated from earlier years.}
      - {name: is_estimated, data_type: boolean, description: True if shared out from the region's population by deaths.}
      - {name: fits_deaths, data_type: boolean, description: "False if the deaths file holds only some of these people's towns, so that no rate may be taken."}

  - name: births
    config:
      meta: {kind: sum, question: "How many births does the exposure rest on?"}
    description: One row per province, year, month and sex, as the exposure recursion uses it. Safe to sum.
    data_tests:
      - unique_key: {arguments: {key: [province_code, year, month, sex]}}
    columns:
      - *province_code
      - *year
      - {name: month, data_type: integer, description: "Month, 1 to 12."}
      - *sex
      - {name: births, data_type: double, description: Live births.}
      - {name: source, data_type: varchar, description: "`reported`, `projected` from earlier years, or taken from the `population_aged_0`."}

  - name: coverage_by_area
    config:
      meta: {kind: filter, question: "How much of an area had reported by each closing day?"}
    description: >
      One row per province, region or Italy and per day on which some towns' reports end:
      Ghislandi's coverage table.
    data_tests:
      - unique_key: {arguments: {key: [area_code, reported_through]}}
    columns:
      - {name: area_code, data_type: varchar, description: "{{ doc('official_area_code') }}"}
      - {name: reported_through, data_type: date, description: The closing day.}
      - {name: municipalities, data_type: integer, description: The area's towns in the deaths file.}
      - {name: municipalities_covered, data_type: integer, description: Those that reported up to the closing day.}
      - {name: municipalities_pct, data_type: double, description: Their percentage of the towns.}
      - {name: population_pct, data_type: double, description: Their percentage of the people. Null if it needs municipal population that is not there.}
      - {name: usual_deaths_pct, data_type: double, description: Their percentage of the reference years' deaths.}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_name, data_type: varchar, description: The area's name.}
