version: 2

models:
  - name: calendar
    config:
      meta: {kind: lookup, question: "Which days does the data cover, and which week is each in?"}
    description: One row per day of the years that the data touches.
    data_tests:
      - unique_key: {arguments: {key: [calendar_date]}}
    columns:
      - &calendar_date {name: calendar_date, data_type: date, description: The day.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: month, data_type: integer, description: "Month, 1 to 12."}
      - {name: month_day, data_type: integer, description: "Month and day as MMDD, such as 229."}
      - {name: week, data_type: integer, description: "{{ doc('week_with_length') }}"}
      - {name: week_start, data_type: date, description: First day of that week.}
      - {name: iso_year, data_type: integer, description: Year of the ISO week.}
      - {name: iso_week, data_type: integer, description: "ISO week, 1 to 53."}
      - {name: is_leap_year, data_type: boolean, description: True if the year has a 29 February.}
      - {name: is_covered, data_type: boolean, description: True if the deaths file reports this day for some town.}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: is_reference_year, data_type: boolean, description: True if the historical baselines use this year.}
      - {name: is_excluded, data_type: boolean, description: "True if the fitted baselines do not learn from this day, by the seed `excluded_periods`."}

  - name: coverage
    config:
      meta: {kind: lookup, question: "Which towns reported every day?"}
    description: One row per municipality, with the day up to which it reported.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code]}}
    columns:
      - &municipality_code {name: municipality_code, data_type: varchar, description: "Municipality, six digits."}
      - &municipality_name {name: municipality_name, data_type: varchar, description: Its name.}
      - &province_code {name: province_code, data_type: varchar, description: "Its province, three digits."}
      - {name: region_code, data_type: varchar, description: "Its region, two digits."}
      - {name: reported_through, data_type: date, description: "Every covered day up to this one is known. `coverage_gaps` says which later ones are not."}
      - {name: last_reported_date, data_type: date, description: "The same day, but null if the town reported nothing in the newest year."}
      - {name: is_complete, data_type: boolean, description: True if it reported every covered day.}
      - {name: reported_last_day, data_type: boolean, description: "True if it reported the last day of data, so that its late deaths are estimated."}
      - {name: has_reference_years, data_type: boolean, description: "False if some date is unknown in all its reference years, so that the historical baselines leave it out."}

  - name: coverage_gaps
    config:
      meta: {kind: lookup, question: "Which days does a town lack, and why?"}
    description: >
      One row per municipality and run of days on which its deaths are unknown. Days that every town
      lacks are in `calendar`.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code, start_date]}}
    columns:
      - *municipality_code
      - *municipality_name
      - *province_code
      - {name: start_date, data_type: date, description: First unknown day.}
      - {name: end_date, data_type: date, description: Last unknown day.}
      - {name: cause, data_type: varchar, description: "`not_reported`, or `impossible_zeros` where the file has no deaths and many are usual."}

  - name: coverage_by_stratum
    config:
      meta: {kind: lookup, question: "Which sexes and ages does the deaths file hold?"}
    description: One row per sex and age class, saying whether the deaths file speaks for it or was filtered.
    data_tests:
      - unique_key: {arguments: {key: [sex, age_from]}}
    columns:
      - &sex {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_from, data_type: integer, description: Youngest age in the class.}
      - {name: age_to, data_type: integer, description: Oldest age in the class. Null if it is open.}
      - {name: is_covered, data_type: boolean, description: "False if its deaths are unknown, so that no table has rows for it."}
      - {name: surveillance_age_from, data_type: integer, description: "Youngest age of the group of `weekly_mortality` that holds the class."}
      - {name: standard_age_from, data_type: integer, description: Youngest age of the standard population's class that holds it.}
      - {name: standard_population, data_type: integer, description: "People in that class of the standard. Two classes may share one, so do not sum it."}

  - name: late_registration_by_day
    config:
      meta: {kind: lookup, question: "What share of a recent day's deaths is still to be registered?"}
    description: One row per day near the end of the data that is still short of some deaths.
    data_tests:
      - unique_key: {arguments: {key: [calendar_date]}}
    columns:
      - *calendar_date
      - {name: share_to_come, data_type: double, description: "Deaths still to be registered, as a share of those that are."}
      - {name: relative_sd, data_type: double, description: "By how much a release differs from this nationally, as a share of its late deaths."}

  - name: stand_in_deaths
    config:
      meta: {kind: lookup, method: historical_mean, question: "What do the historical baselines take for a reference day that is unknown?"}
    description: One row per municipality and unknown day of the reference years, with what the historical baselines take for it.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code, death_date]}}
    columns:
      - *municipality_code
      - {name: death_date, data_type: date, description: The unknown day.}
      - {name: deaths, data_type: double, description: The town's mean on that date in the other reference years. They are not observed deaths.}

  - name: stand_in_deaths_by_class
    config:
      meta: {kind: lookup, method: historical_mean, question: "Of which sex and age are the deaths that stand in for an unknown reference day?"}
    description: One row per municipality, unknown day of the reference years, sex and class with a death that stands in.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code, death_date, sex, age_from]}}
    columns:
      - *municipality_code
      - {name: death_date, data_type: date, description: The unknown day.}
      - {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_from, data_type: integer, description: Lower bound of the age class.}
      - {name: deaths, data_type: double, description: The mean on that date in the other reference years. They are not observed deaths.}

  - name: completed_deaths
    config:
      meta: {kind: lookup, question: "Which deaths were assumed in order to reach a scenario's cut-off?"}
    description: >
      One row per province, day, sex, class and step for which deaths were added to reach a
      scenario's cut-off. They are estimates, and enter no observed table. Empty if the data reaches it.
    data_tests:
      - unique_key: {arguments: {key: [province_code, death_date, sex, age_from, step]}}
    columns:
      - {name: province_code, data_type: varchar, description: "Province, three digits."}
      - {name: death_date, data_type: date, description: The day filled in.}
      - *sex
      - {name: age_from, data_type: integer, description: "{{ doc('class_from') }}"}
      - {name: step, data_type: varchar, description: "`late_municipalities` (they follow the others) or `spline` (past the last day of data)."}
      - {name: deaths, data_type: double, description: Deaths added.}
