version: 2

models:
  - name: life_tables
    config:
      meta: {kind: filter, question: "What is the life table behind a life expectancy?"}
    description: >
      One row per area, year, season, scenario, sex and age class, for each life expectancy that
      has a figure. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [area_code, year, season, scenario, sex, age_from]}}
      - every_row:
          name: life_tables_hold_probabilities
          arguments: {holds: death_probability between 0 and 1 and survivors > 0 and isfinite(life_expectancy)}
    columns:
      - &area_code {name: area_code, data_type: varchar, description: "{{ doc('province_or_larger_code') }}"}
      - &year {name: year, data_type: integer, description: Calendar year.}
      - &season {name: season, data_type: varchar, description: "{{ doc('season') }}"}
      - &scenario {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - &sex {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - &age_from {name: age_from, data_type: integer, description: "{{ doc('class_from') }}"}
      - &is_open {name: is_open, data_type: boolean, description: "True for the last class, which takes all older ages."}
      - {name: deaths, data_type: double, description: "Deaths (D). In a scenario, partly assumed."}
      - &person_years {name: person_years, data_type: double, description: Time lived by the population.}
      - {name: death_rate, data_type: double, description: Deaths per person-year (m).}
      - {name: years_lived_by_dying, data_type: double, description: Mean years lived in the class by those who die in it (a).}
      - {name: death_probability, data_type: double, description: Chance of dying in the class (q).}
      - {name: survivors, data_type: double, description: "Of 100,000 born, those who reach the class (l)."}
      - {name: life_expectancy, data_type: double, description: "{{ doc('life_expectancy') }}"}
      - &exposure_method {name: exposure_method, data_type: varchar, description: "{{ doc('exposure_method') }}"}
      - &area_level {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}

  - name: life_expectancy_decomposition
    config:
      meta: {kind: filter, question: "Which ages made life expectancy change?"}
    description: >
      One row per area, year, season, scenario, sex and age class, with Arriaga's part of the change
      in life expectancy at birth from the year before. A table's parts add up to that change.
    data_tests:
      - unique_key: {arguments: {key: [area_code, year, season, scenario, sex, age_from]}}
    columns:
      - *area_code
      - *year
      - *season
      - *scenario
      - *sex
      - *age_from
      - *is_open
      - {name: contribution_years, data_type: double, description: Years gained through this class's death rate.}
      - *area_level
      - *area_name

  - name: death_rates
    config:
      meta: {kind: filter, question: "What were the crude and the age-standardised death rate?"}
    description: One row per area, finished year and sex, with death rates per 100,000 person-years. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [area_code, year, sex]}}
    columns:
      - *area_code
      - *year
      - *sex
      - {name: municipalities, data_type: integer, description: "{{ doc('figure_municipalities') }}"}
      - *exposure_method
      - {name: deaths, data_type: integer, description: Deaths that occurred.}
      - *person_years
      - {name: crude_rate, data_type: double, description: "Deaths per 100,000 person-years."}
      - {name: crude_rate_lower, data_type: double, description: Lower end of its 95% interval (Byar).}
      - {name: crude_rate_upper, data_type: double, description: Upper end of its 95% interval (Byar).}
      - {name: standardised_rate, data_type: double, description: The rate in the European Standard Population 2013. Null under 10 deaths.}
      - {name: standardised_rate_lower, data_type: double, description: Lower end of its 95% interval (Dobson).}
      - {name: standardised_rate_upper, data_type: double, description: Upper end of its 95% interval (Dobson).}
      - *area_level
      - *area_name

  - name: life_expectancy_history
    config:
      meta: {kind: lookup, question: "How does a fall in life expectancy compare with those since 1900?"}
    description: One row per country and year of the optional long series of life expectancy at birth.
    data_tests:
      - unique_key: {arguments: {key: [country, year]}}
    columns:
      - {name: country, data_type: varchar, description: Name as the file gives it.}
      - *year
      - {name: life_expectancy, data_type: double, description: "At birth, in years, for both sexes."}
