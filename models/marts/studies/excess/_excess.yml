version: 2

models:
  - name: excess_deaths_weekly
    config:
      materialized: view
      meta: {key: [province_code, year, week, sex, age_from], kind: sum, method: historical_mean, question: "How did each week compare with the same week of the reference years?"}
    description: >
      One row per province, week, sex and age class after the reference years, against the same
      week of those years. Safe to sum.
    columns:
      - &province_code {name: province_code, data_type: varchar, description: "Province, three digits."}
      - &year {name: year, data_type: integer, description: Calendar year.}
      - &week {name: week, data_type: integer, description: "{{ doc('week_with_length') }}"}
      - &week_start {name: week_start, data_type: date, description: First day of the week.}
      - &days {name: days, data_type: integer, description: Days that the data covers.}
      - &is_partial {name: is_partial, data_type: boolean, description: "{{ doc('is_partial') }}"}
      - &is_provisional {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - &sex {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_from, data_type: integer, description: "{{ doc('listed_class_from') }}"}
      - &municipalities {name: municipalities, data_type: integer, description: "{{ doc('municipalities') }}"}
      - &observed_deaths {name: observed_deaths, data_type: integer, description: Deaths that occurred.}
      - {name: expected_deaths, data_type: double, description: "The reference years' mean (`historical_mean`), scaled to the week's days."}
      - &excess_deaths {name: excess_deaths, data_type: double, description: "{{ doc('excess_deaths') }}"}
      - {name: expected_deaths_age_adjusted, data_type: double, description: "The reference years' rates at this year's population (`historical_rate`). Null without population."}
      - {name: excess_deaths_age_adjusted, data_type: double, description: Observed less age-adjusted expected deaths.}
      - &method {name: method, data_type: varchar, description: "The baseline, which is always `historical_mean` here."}
      - {name: method_age_adjusted, data_type: varchar, description: "The baseline of the age-adjusted columns, which is always `historical_rate`."}
      - &has_all_municipalities {name: has_all_municipalities, data_type: boolean, description: "{{ doc('has_all_municipalities') }}"}

  - name: excess_deaths_daily
    config:
      materialized: view
      meta: {key: [province_code, death_date, sex, age_group], kind: sum, method: historical_mean, question: "How did each day compare with the same date of the reference years?"}
    description: >
      One row per province, day, sex and ten-year age group after the reference years, against the
      same date of those years. Safe to sum.
    columns:
      - *province_code
      - {name: death_date, data_type: date, description: Day of death.}
      - {name: iso_year, data_type: integer, description: Year of the ISO week.}
      - {name: iso_week, data_type: integer, description: "ISO week, 1 to 53."}
      - *sex
      - &age_group {name: age_group, data_type: varchar, description: "{{ doc('labelled_age_group') }}"}
      - {name: age_from, data_type: integer, description: "Youngest age in the ten-year group, so `age_from >= 65` gives ages 70 and over. For 65+, use `weekly_mortality`, `excess_iso_weekly` or `excess_for`."}
      - &age_to {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - *municipalities
      - *observed_deaths
      - {name: expected_deaths, data_type: double, description: "The reference years' mean. For 29 February, a year without one lends the mean of its neighbours."}
      - *excess_deaths
      - *method
      - *has_all_municipalities

  - name: excess_estimates
    config:
      materialized: view
      meta: {key: [method, period_name, area_code, sex, age_group], kind: filter, method: several, question: "What excess does each baseline give for a period?"}
    description: >
      One row per method, period, area, sex and age group. Filter it; its roll-ups and intervals
      cannot be added up. Towns have `historical_mean` and `pooled` for all ages, in the years and the named periods.
    columns:
      - &any_method {name: method, data_type: varchar, description: "The baseline: `historical_mean`, `historical_rate`, `negative_binomial`, `small_area` or `pooled`. On Italy's real counts `small_area` runs about 8% low in the summer of 2020, since it takes the year's level from its mild first weeks."}
      - &period_name {name: period_name, data_type: varchar, description: "A named period, or one such as `year_2020`, `month_2023_07`, `summer_2023` or `winter_2022_23`."}
      - &start_date {name: start_date, data_type: date, description: First day covered.}
      - &end_date {name: end_date, data_type: date, description: Last day covered.}
      - *days
      - *is_partial
      - &area_code {name: area_code, data_type: varchar, description: "{{ doc('area_code') }}"}
      - &area_level {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - &sex_or_all {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - *age_group
      - &age_from {name: age_from, data_type: integer, description: Youngest age in the group.}
      - *age_to
      - *municipalities
      - *observed_deaths
      - &expected_deaths {name: expected_deaths, data_type: double, description: "{{ doc('expected_deaths') }}"}
      - *excess_deaths
      - &excess_lower {name: excess_lower, data_type: double, description: "{{ doc('excess_lower') }}"}
      - &excess_upper {name: excess_upper, data_type: double, description: "{{ doc('excess_upper') }}"}
      - &smr {name: smr, data_type: double, description: "{{ doc('smr') }}"}
      - &smr_lower {name: smr_lower, data_type: double, description: "{{ doc('smr_lower') }}"}
      - &smr_upper {name: smr_upper, data_type: double, description: Upper end of the SMR's 95% prediction interval. Null if the baseline allows zero deaths.}
      - &p_score {name: p_score, data_type: double, description: "{{ doc('p_score') }}"}
      - &is_significant {name: is_significant, data_type: boolean, description: True if observed deaths lie outside the 95% prediction interval. It makes no allowance for testing many rows.}
      - &expected_lower {name: expected_lower, data_type: double, description: "Lower end of the 95% interval for the expectation alone, without counting noise. Fitted methods only."}
      - &expected_upper {name: expected_upper, data_type: double, description: Upper end of the 95% interval for the expectation alone.}
      - &excess_expectation_lower {name: excess_expectation_lower, data_type: double, description: "Observed deaths less `expected_upper`."}
      - &excess_expectation_upper {name: excess_expectation_upper, data_type: double, description: "Observed deaths less `expected_lower`."}
      - &smr_expectation_lower {name: smr_expectation_lower, data_type: double, description: "Observed deaths over `expected_upper`."}
      - &smr_expectation_upper {name: smr_expectation_upper, data_type: double, description: "Observed deaths over `expected_lower`."}
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}
      - *is_provisional
      - &late_deaths {name: late_deaths, data_type: double, description: "{{ doc('late_deaths') }}"}
      - &late_deaths_sd {name: late_deaths_sd, data_type: double, description: "{{ doc('late_deaths_sd') }}"}
      - &corrected_excess_deaths {name: corrected_excess_deaths, data_type: double, description: "{{ doc('corrected_excess_deaths') }}"}
      - &corrected_excess_lower {name: corrected_excess_lower, data_type: double, description: "{{ doc('corrected_excess_lower') }}"}
      - &corrected_excess_upper {name: corrected_excess_upper, data_type: double, description: "{{ doc('corrected_excess_upper') }}"}
      - *has_all_municipalities
      - {name: period_kind, data_type: varchar, description: "{{ doc('period_kind') }}"}
      - &corrected_p_score {name: corrected_p_score, data_type: double, description: "{{ doc('corrected_p_score') }}"}

  - name: excess_estimates_weekly
    config:
      materialized: view
      meta: {key: [method, year, week, area_code, sex, age_group], kind: filter, method: several, question: "What excess does each baseline give for a seven-day week?"}
    description: >
      One row per method, week, area, sex and age group, for provinces, regions and Italy. Filter
      it; its roll-ups and intervals cannot be added up.
    columns:
      - *any_method
      - *year
      - *week
      - *week_start
      - *start_date
      - *end_date
      - *days
      - *is_partial
      - *is_provisional
      - *area_code
      - *area_level
      - *sex_or_all
      - *age_group
      - *age_from
      - *age_to
      - *municipalities
      - *observed_deaths
      - *expected_deaths
      - *excess_deaths
      - *excess_lower
      - *excess_upper
      - *smr
      - *smr_lower
      - *smr_upper
      - *p_score
      - *is_significant
      - *expected_lower
      - *expected_upper
      - *excess_expectation_lower
      - *excess_expectation_upper
      - *smr_expectation_lower
      - *smr_expectation_upper
      - *area_name
      - *late_deaths
      - *late_deaths_sd
      - *corrected_excess_deaths
      - *corrected_excess_lower
      - *corrected_excess_upper
      - *has_all_municipalities
      - *corrected_p_score

  - name: sex_risk_ratios
    config:
      meta: {kind: filter, method: historical_mean, question: "How much more did men die than women, by age?"}
    description: >
      One row per period, area and ten-year age group from 40, with men and women side by side:
      Ghislandi's Table S1. The baseline is `historical_mean`.
    data_tests:
      - unique_key: {arguments: {key: [period_name, area_code, age_group]}}
    columns:
      - *period_name
      - *area_code
      - *age_group
      - *age_from
      - *age_to
      - *municipalities
      - {name: male_population, data_type: double, description: Men in those towns on 1 January of the period's first year.}
      - {name: female_population, data_type: double, description: Women in those towns on that day.}
      - {name: male_observed_deaths, data_type: integer, description: Deaths of men.}
      - {name: female_observed_deaths, data_type: integer, description: Deaths of women.}
      - {name: male_excess_deaths, data_type: double, description: Excess deaths of men.}
      - {name: female_excess_deaths, data_type: double, description: Excess deaths of women.}
      - {name: male_ratio_to_baseline, data_type: double, description: Observed over expected deaths of men.}
      - {name: female_ratio_to_baseline, data_type: double, description: Observed over expected deaths of women.}
      - {name: observed_risk_ratio, data_type: double, description: "Men's death rate over women's, as in the paper's figures."}
      - {name: excess_risk_ratio, data_type: double, description: "Men's excess rate over women's, as in the paper's legend. Null unless both are excesses."}
      - *area_level
      - *area_name
      - *method
      - *has_all_municipalities
