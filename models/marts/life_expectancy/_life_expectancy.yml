version: 2

models:
  - name: life_expectancy
    config:
      meta: {tier: everyday, kind: filter, question: "How long do people live here, and how much did that change?"}
    description: >
      One row per area, year, season, scenario, sex and age (0 or 65). Filter it. Where no figure
      can be given, the figures are null and `null_reason` says why.
    data_tests:
      - unique_key: {arguments: {key: [area_code, year, season, scenario, sex, age]}}
      - every_row:
          name: life_expectancy_is_a_figure_or_has_a_reason
          arguments:
            holds: >
              if(life_expectancy is null, null_reason is not null,
              null_reason is null and isfinite(life_expectancy + life_expectancy_upper))
    columns:
      - &area_code {name: area_code, data_type: varchar, description: "`IT`, a region or a province. See `areas`."}
      - &year {name: year, data_type: integer, description: Calendar year.}
      - &season {name: season, data_type: varchar, description: "Part of the year whose rates are used, from the seed `seasons`. Compare a season only with itself."}
      - &scenario {name: scenario, data_type: varchar, description: "`observed`, or a way to finish the year: `business_as_usual` or `full_harvesting`."}
      - &sex {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - {name: age, data_type: integer, description: 0 or 65.}
      - &life_expectancy {name: life_expectancy, data_type: double, description: "Years still to be lived at this age, if these death rates held for life."}
      - {name: life_expectancy_lower, data_type: double, description: Lower end of the 95% bootstrap interval.}
      - {name: life_expectancy_upper, data_type: double, description: Upper end of the 95% bootstrap interval.}
      - {name: standard_error, data_type: double, description: Standard deviation of the bootstrap's draws.}
      - {name: chiang_standard_error, data_type: double, description: "Chiang's standard error, with the open class's term."}
      - {name: change_from_reference, data_type: double, description: "Years gained against the reference years' mean, for the same season and towns."}
      - {name: change_from_reference_lower, data_type: double, description: Lower end of that change's 95% bootstrap interval.}
      - {name: change_from_reference_upper, data_type: double, description: Upper end of that change's 95% bootstrap interval.}
      - {name: change_from_previous_year, data_type: double, description: "Years gained against the year before, for the same season and towns."}
      - {name: change_from_previous_year_lower, data_type: double, description: Lower end of that change's 95% bootstrap interval.}
      - {name: change_from_previous_year_upper, data_type: double, description: Upper end of that change's 95% bootstrap interval.}
      - &municipalities {name: municipalities, data_type: integer, description: Towns that the figure rests on.}
      - &exposure_method {name: exposure_method, data_type: varchar, description: "`mid_year` (mean of two 1 January populations), `recursion` (day by day), or `mixed` across provinces."}
      - {name: cutoff_date, data_type: date, description: Day after which a scenario replaces the data. Null if observed.}
      - {name: completed_deaths, data_type: double, description: Deaths that completion added before the cut-off. Zero if observed.}
      - {name: null_reason, data_type: varchar, description: Why there is no figure. Null if there is one.}
      - &area_level {name: area_level, data_type: varchar, description: "`country`, `region`, `province`, `municipality`, or `custom` for one of your own."}
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}

  - name: life_tables
    config:
      meta: {tier: studies, kind: filter, question: "What is the life table behind a life expectancy?"}
    description: >
      One row per area, year, season, scenario, sex and age class, for each life expectancy that
      has a figure. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [area_code, year, season, scenario, sex, age_from]}}
      - every_row:
          name: life_tables_hold_probabilities
          arguments: {holds: death_probability between 0 and 1 and survivors > 0 and isfinite(life_expectancy)}
    columns:
      - *area_code
      - *year
      - *season
      - *scenario
      - *sex
      - &age_from {name: age_from, data_type: integer, description: Lower bound of the age class.}
      - &is_open {name: is_open, data_type: boolean, description: "True for the last class, which takes all older ages."}
      - {name: deaths, data_type: double, description: "Deaths (D). In a scenario, partly assumed."}
      - &person_years {name: person_years, data_type: double, description: Time lived by the population.}
      - {name: death_rate, data_type: double, description: Deaths per person-year (m).}
      - {name: years_lived_by_dying, data_type: double, description: Mean years lived in the class by those who die in it (a).}
      - {name: death_probability, data_type: double, description: Chance of dying in the class (q).}
      - {name: survivors, data_type: double, description: "Of 100,000 born, those who reach the class (l)."}
      - *life_expectancy
      - *exposure_method
      - *area_level
      - *area_name

  - name: life_expectancy_decomposition
    config:
      meta: {tier: studies, kind: filter, question: "Which ages made life expectancy change?"}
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

  - name: completed_deaths
    config:
      meta: {tier: internal, kind: lookup, question: "Which deaths were assumed in order to reach a scenario's cut-off?"}
    description: >
      One row per province, day, sex, class and step for which deaths were added to reach a
      scenario's cut-off. They are estimates, and enter no observed table. Empty if the data reaches it.
    data_tests:
      - unique_key: {arguments: {key: [province_code, death_date, sex, age_from, step]}}
    columns:
      - {name: province_code, data_type: varchar, description: "Province, three digits."}
      - {name: death_date, data_type: date, description: The day filled in.}
      - {name: sex, data_type: varchar, description: "`male` or `female`."}
      - *age_from
      - {name: step, data_type: varchar, description: "`late_municipalities` (they follow the others) or `spline` (past the last day of data)."}
      - {name: deaths, data_type: double, description: Deaths added.}

  - name: death_rates
    config:
      meta: {tier: studies, kind: filter, question: "What were the crude and the age-standardised death rate?"}
    description: One row per area, finished year and sex, with death rates per 100,000 person-years. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [area_code, year, sex]}}
    columns:
      - *area_code
      - *year
      - *sex
      - *municipalities
      - *exposure_method
      - {name: deaths, data_type: integer, description: Deaths that occurred.}
      - *person_years
      - {name: crude_rate, data_type: double, description: "Deaths per 100,000 person-years."}
      - {name: crude_rate_lower, data_type: double, description: Lower end of its 95% interval (Byar).}
      - {name: crude_rate_upper, data_type: double, description: Upper end of its 95% interval (Byar).}
      - {name: standardised_rate, data_type: double, description: The rate in the European Standard Population 2013. Null if a class has nobody in it.}
      - {name: standardised_rate_lower, data_type: double, description: Lower end of its 95% interval (Dobson).}
      - {name: standardised_rate_upper, data_type: double, description: Upper end of its 95% interval (Dobson).}
      - *area_level
      - *area_name
