version: 2

# What the published views read. Each figure is here once, with numbers in place of its labels.
models:
  - name: stored_series
    config:
      meta: {kind: lookup, question: "Which area, sex and age group does a series number stand for?"}
    description: One row per area, sex and age group that may have an estimate.
    data_tests:
      - unique_key: {arguments: {key: [series_number]}}
    columns:
      - &series_number {name: series_number, data_type: integer, description: "An area, sex and age group of `stored_series`. Each build numbers them anew."}
      - {name: area_code, data_type: varchar, description: "{{ doc('area_code') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_name, data_type: varchar, description: The area's name.}
      - {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: age_from, data_type: integer, description: Youngest age in the group.}
      - {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - {name: is_historical, data_type: boolean, description: True if the historical baselines give its weeks.}
      - {name: has_rates, data_type: boolean, description: True if the area's population is known.}

  - name: stored_cells
    config:
      meta: {kind: lookup, question: "Which province, sex and age class does a cell number stand for?"}
    description: One row per province, sex and age class that the deaths file speaks for.
    data_tests:
      - unique_key: {arguments: {key: [cell_number]}}
    columns:
      - &cell_number {name: cell_number, data_type: integer, description: "A province, sex and age class of `stored_cells`. Each build numbers them anew."}
      - {name: province_code, data_type: varchar, description: "Province, three digits."}
      - {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_from, data_type: integer, description: "{{ doc('class_from') }}"}
      - {name: ten_year_group, data_type: varchar, description: Label of the ten-year group that holds the class.}
      - {name: ten_year_age_to, data_type: integer, description: Oldest age in that group. Null if it is open.}

  - name: stored_spans
    config:
      meta: {kind: lookup, question: "Which week or period does a span number stand for?"}
    description: One row per seven-day week and per period that the data covers.
    data_tests:
      - unique_key: {arguments: {key: [span_number]}}
    columns:
      - &span_number {name: span_number, data_type: integer, description: "A week or period of `stored_spans`. Each build numbers them anew."}
      - {name: period_name, data_type: varchar, description: A period's name. Null for a week.}
      - {name: period_kind, data_type: varchar, description: "{{ doc('period_kind') }}"}
      - {name: year, data_type: integer, description: A week's calendar year. Null for a period.}
      - {name: week, data_type: integer, description: "{{ doc('week_with_length') }}"}
      - {name: week_start, data_type: date, description: First day of the week.}
      - {name: start_date, data_type: date, description: First day covered.}
      - {name: end_date, data_type: date, description: Last day covered.}
      - {name: days, data_type: integer, description: Days that the data covers.}
      - {name: is_partial, data_type: boolean, description: "{{ doc('is_partial') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}

  - name: stored_excess_estimates
    config:
      meta: {kind: lookup, method: several, question: "Which figures does the view `excess_estimates` read?"}
    description: One row per method, series and period. Query `excess_estimates` instead, which also has the areas of your own that are not stored.
    data_tests:
      - finite_and_ordered: {name: estimates_are_finite_and_ordered}
      - unique_key: {arguments: {key: [method, series_number, span_number], rows: millions}}
    columns: &estimates
      - &method {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - *series_number
      - *span_number
      - &municipalities {name: municipalities, data_type: integer, description: "{{ doc('figure_municipalities') }}"}
      - &has_all_municipalities {name: has_all_municipalities, data_type: boolean, description: "{{ doc('has_all_municipalities') }}"}
      - &observed_deaths {name: observed_deaths, data_type: integer, description: Deaths that occurred.}
      - &expected_deaths {name: expected_deaths, data_type: double, description: "{{ doc('expected_deaths') }}"}
      - {name: excess_lower, data_type: double, description: "{{ doc('excess_lower') }}"}
      - {name: excess_upper, data_type: double, description: "{{ doc('excess_upper') }}"}
      - {name: is_significant, data_type: boolean, description: As in the view.}
      - {name: expected_lower, data_type: double, description: As in the view.}
      - {name: expected_upper, data_type: double, description: As in the view.}
      - {name: late_deaths, data_type: double, description: "{{ doc('late_deaths') }}"}
      - {name: late_deaths_sd, data_type: double, description: "{{ doc('late_deaths_sd') }}"}

  - name: stored_excess_estimates_weekly
    config:
      materialized: view
      meta: {key: [method, series_number, span_number], kind: lookup, method: several, question: "What is `excess_estimates_weekly`, with numbers for its labels?"}
    description: One row per method, series and week. Query `excess_estimates_weekly` instead.
    columns: *estimates

  - name: stored_signals
    config:
      materialized: view
      meta: {key: [series_number, span_number], kind: lookup, method: pooled, question: "What are the tests of `signals`, with numbers for their labels?"}
    description: One row per series and week that `pooled` predicts. Query `signals` instead.
    columns:
      - *series_number
      - *span_number
      - {name: z_score, data_type: double, description: "{{ doc('z_score') }}"}
      - {name: other_corrected_z_score, data_type: double, description: "The z-score of the count with its late deaths. Null where it equals `z_score`."}
      - {name: p_value, data_type: double, description: As in the view.}
      - {name: adjusted_p_value, data_type: double, description: As in the view.}
      - {name: is_flagged, data_type: boolean, description: As in the view.}

  - name: stored_population
    config:
      meta: {kind: lookup, question: "Which population does the view `excess_by_age_and_sex` read?"}
    description: One row per year and series of a province, a region or Italy whose population is known.
    data_tests:
      - unique_key: {arguments: {key: [series_number, year]}}
    columns:
      - *series_number
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: population, data_type: double, description: "People on 1 January, in all the area's towns."}

  - name: stored_deaths_weekly
    config:
      meta: {kind: lookup, question: "Which figures does the view `deaths_weekly` read?"}
    description: One row per cell and week. Query `deaths_weekly` instead.
    data_tests:
      - unique_key: {arguments: {key: [cell_number, span_number], rows: millions}}
    columns:
      - *cell_number
      - *span_number
      - *municipalities
      - *has_all_municipalities
      - {name: deaths, data_type: integer, description: Deaths reported.}
      - {name: person_years, data_type: double, description: As in the view.}

  - name: stored_excess_deaths_weekly
    config:
      materialized: view
      meta: {key: [cell_number, span_number], kind: lookup, method: historical_mean, question: "What is `excess_deaths_weekly`, with numbers for its labels?"}
    description: One row per cell and week after the reference years. Query `excess_deaths_weekly` instead.
    columns:
      - *method
      - *cell_number
      - *span_number
      - *municipalities
      - *has_all_municipalities
      - *observed_deaths
      - *expected_deaths
      - {name: expected_deaths_age_adjusted, data_type: double, description: As in the view.}

  - name: stored_excess_deaths_daily
    config:
      materialized: view
      meta: {key: [cell_number, death_date], kind: lookup, method: historical_mean, question: "What is `excess_deaths_daily`, with numbers for its labels?"}
    description: >
      One row per day after the reference years, province, sex and ten-year group, which goes by the
      cell of its youngest class. Query `excess_deaths_daily` instead.
    columns:
      - *method
      - *cell_number
      - {name: death_date, data_type: date, description: Day of death.}
      - *municipalities
      - *has_all_municipalities
      - *observed_deaths
      - *expected_deaths

  - name: drawn_weekly
    config:
      meta: {kind: lookup, method: several, question: "Which weeks of the papers' fitted models does `excess_estimates_weekly` read?"}
    description: "One row per series and week, by `negative_binomial` or `small_area`."
    data_tests:
      - unique_key: {arguments: {key: [method, series_number, span_number]}}
      - finite_and_ordered: {name: weekly_estimates_are_finite_and_ordered}
    columns: *estimates

  - name: pooled_weekly
    config:
      meta: {kind: lookup, method: pooled, question: "Which weeks of `pooled` do `excess_estimates_weekly` and `signals` read?"}
    description: "One row per series and seven-day week that `pooled` predicts."
    data_tests:
      - unique_key: {arguments: {key: [series_number, span_number], rows: millions}}
      - every_row: {name: signals_hold_probabilities, arguments: {holds: "coalesce(log_p_value, -1e9) <= coalesce(log_adjusted_p_value, -1e9) and coalesce(log_adjusted_p_value, 0) <= 0"}}
    columns:
      - *series_number
      - *span_number
      - *municipalities
      - *has_all_municipalities
      - *observed_deaths
      - *expected_deaths
      - {name: shock_sd, data_type: double, description: "Standard deviation of the count, less counting noise."}
      - {name: late_deaths, data_type: double, description: "As in the view."}
      - {name: late_deaths_sd, data_type: double, description: "As in the view."}
      - {name: z_score, data_type: double, description: "As in the view."}
      - {name: other_corrected_z_score, data_type: double, description: "`corrected_z_score`, where it differs from `z_score`."}
      - {name: log_p_value, data_type: double, description: "Natural logarithm of `p_value`. Null where that is zero."}
      - {name: log_adjusted_p_value, data_type: double, description: "The same of `adjusted_p_value`."}
      - {name: is_flagged, data_type: boolean, description: "As in the view."}

  - name: stored_iso_weekly
    config:
      meta: {kind: lookup, method: pooled, question: "Which figures does the view `excess_iso_weekly` read?"}
    description: "One row per ISO week, stored area, sex and age group. Query `excess_iso_weekly` instead."
    data_tests:
      - unique_key: {arguments: {key: [iso_year, iso_week, area_code, sex, age_group]}}
      - finite_and_ordered: {name: iso_weeks_are_finite_and_ordered}
    columns:
      - {name: iso_year, data_type: integer, description: "As in the view."}
      - {name: iso_week, data_type: integer, description: "As in the view."}
      - {name: week_start, data_type: date, description: "As in the view."}
      - {name: start_date, data_type: date, description: "As in the view."}
      - {name: end_date, data_type: date, description: "As in the view."}
      - {name: days, data_type: integer, description: "As in the view."}
      - {name: is_partial, data_type: boolean, description: "As in the view."}
      - {name: is_provisional, data_type: boolean, description: "As in the view."}
      - {name: area_code, data_type: varchar, description: "As in the view."}
      - {name: area_level, data_type: varchar, description: "As in the view."}
      - {name: area_name, data_type: varchar, description: "As in the view."}
      - {name: sex, data_type: varchar, description: "As in the view."}
      - {name: age_group, data_type: varchar, description: "As in the view."}
      - {name: age_from, data_type: integer, description: "As in the view."}
      - {name: age_to, data_type: integer, description: "As in the view."}
      - {name: method, data_type: varchar, description: "As in the view."}
      - {name: municipalities, data_type: integer, description: "As in the view."}
      - {name: has_all_municipalities, data_type: boolean, description: "As in the view."}
      - {name: observed_deaths, data_type: integer, description: "As in the view."}
      - {name: expected_deaths, data_type: double, description: "As in the view."}
      - {name: excess_lower, data_type: double, description: "As in the view."}
      - {name: excess_upper, data_type: double, description: "As in the view."}
      - {name: late_deaths, data_type: double, description: "As in the view."}
      - {name: late_deaths_sd, data_type: double, description: "As in the view."}
      - {name: z_score, data_type: double, description: "As in the view."}
      - {name: corrected_z_score, data_type: double, description: "As in the view."}

  - name: stored_episodes
    config:
      meta: {kind: lookup, method: pooled, question: "Which figures does the view `episodes` read?"}
    description: "One row per run of flagged weeks in a stored area. Query `episodes` instead."
    data_tests:
      - unique_key: {arguments: {key: [area_code, sex, age_group, start_date]}}
    columns:
      - {name: area_code, data_type: varchar, description: "As in the view."}
      - {name: area_level, data_type: varchar, description: "As in the view."}
      - {name: area_name, data_type: varchar, description: "As in the view."}
      - {name: sex, data_type: varchar, description: "As in the view."}
      - {name: age_group, data_type: varchar, description: "As in the view."}
      - {name: age_from, data_type: integer, description: "As in the view."}
      - {name: age_to, data_type: integer, description: "As in the view."}
      - {name: method, data_type: varchar, description: "As in the view."}
      - {name: municipalities, data_type: integer, description: "As in the view."}
      - {name: has_all_municipalities, data_type: boolean, description: "As in the view."}
      - {name: start_date, data_type: date, description: "As in the view."}
      - {name: end_date, data_type: date, description: "As in the view."}
      - {name: weeks, data_type: integer, description: "As in the view."}
      - {name: observed_deaths, data_type: integer, description: "As in the view."}
      - {name: late_deaths, data_type: double, description: "As in the view."}
      - {name: peak_z_score, data_type: double, description: "As in the view."}
      - {name: is_provisional, data_type: boolean, description: "As in the view."}
      - {name: expected_deaths, data_type: double, description: "As in the view."}
      - {name: excess_deaths, data_type: double, description: "As in the view."}
      - {name: excess_lower, data_type: double, description: "As in the view."}
      - {name: excess_upper, data_type: double, description: "As in the view."}
      - {name: late_deaths_sd, data_type: double, description: "As in the view."}
