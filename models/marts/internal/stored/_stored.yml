version: 2

# What the published views read. Each figure is here once, with numbers in place of its labels.
models:
  - name: stored_series
    config:
      meta: {kind: lookup, question: "Which area, sex and age group does a series number stand for?"}
    description: One row per area, sex and age group that has an estimate.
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
      meta: {in_blocks_of: period, kind: lookup, method: several, question: "Which figures does the view `excess_estimates` read?"}
    description: One row per method, series and period. Query `excess_estimates` instead.
    data_tests:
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
      meta: {in_blocks_of: weekly, kind: lookup, method: several, question: "Which figures do the views `excess_estimates_weekly` and `signals` read?"}
    description: One row per method, series and week. Query `excess_estimates_weekly` instead.
    data_tests:
      - unique_key: {arguments: {key: [method, series_number, span_number], rows: millions}}
    columns: *estimates

  - name: stored_signals
    config:
      meta: {kind: lookup, method: pooled, question: "Which tests does the view `signals` add to the weekly estimates?"}
    description: One row per series and week that `pooled` predicts. Query `signals` instead.
    data_tests:
      - unique_key: {arguments: {key: [series_number, span_number], rows: millions}}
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
      meta: {kind: lookup, method: historical_mean, question: "Which figures does the view `excess_deaths_weekly` read?"}
    description: One row per cell and week after the reference years. Query `excess_deaths_weekly` instead.
    data_tests:
      - unique_key: {arguments: {key: [cell_number, span_number]}}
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
      meta: {kind: lookup, method: historical_mean, question: "Which figures does the view `excess_deaths_daily` read?"}
    description: >
      One row per day after the reference years, province, sex and ten-year group, which goes by the
      cell of its youngest class. Query `excess_deaths_daily` instead.
    data_tests:
      - unique_key: {arguments: {key: [cell_number, death_date], rows: millions}}
    columns:
      - *method
      - *cell_number
      - {name: death_date, data_type: date, description: Day of death.}
      - *municipalities
      - *has_all_municipalities
      - *observed_deaths
      - *expected_deaths
