version: 2

models:
  - name: backtest_scores
    config:
      meta: {kind: filter, method: several, question: "How well does each baseline predict weeks that it has not seen?"}
    description: >
      One row per design, method and level, saying how well the method predicted hidden weeks of the
      reference years. Empty unless the build had the var `backtest` true.
    data_tests:
      - unique_key: {arguments: {key: [design, method, level]}}
    columns:
      - {name: design, data_type: varchar, description: "`forecast` (sees nothing after week 8), `forecast_from_july` (after week 26) or `holdout` (sees later years, so it flatters)."}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: level, data_type: varchar, description: "`cell` (province, sex, five age groups, four weeks), or `province` or `country` over all the hidden weeks of a year."}
      - {name: predictions, data_type: integer, description: How many were scored.}
      - {name: poisson_deviance, data_type: double, description: Mean Poisson deviance. Counting noise alone gives about 1.}
      - {name: rmse, data_type: double, description: "Root mean squared error, in deaths."}
      - {name: rmse_rate, data_type: double, description: The same in deaths per person-week. Null without population.}
      - {name: mean_absolute_pct_error, data_type: double, description: "Mean error as a percentage of observed deaths, where there were any."}
      - {name: bias_pct, data_type: double, description: Percentage by which expected deaths exceed observed ones in total.}
      - {name: relative_squared_error, data_type: double, description: "Squared error over that of `historical_mean`. Below 1 is better."}
      - {name: relative_squared_error_in_sample, data_type: double, description: "The same with nothing hidden from either. For `holdout` only."}
      - {name: coverage_95, data_type: double, description: "Share of observed counts inside the 95% prediction interval, from 0 to 1."}
      - {name: interval_width, data_type: double, description: "Mean width of that interval, in deaths."}

  - name: signals
    config:
      materialized: view
      meta: {key: [area_code, year, week, sex, age_group], kind: filter, method: pooled, question: "Which seven-day weeks are unusual, allowing for the many areas tested?"}
    description: One row per area, week, sex and age group, testing its deaths, with the late ones, against the `pooled` baseline. Filter it. Its weeks are the papers' blocks of seven days from 1 January. The everyday answer is `grade` in `excess_iso_weekly`.
    columns:
      - &area_code {name: area_code, data_type: varchar, description: "{{ doc('province_or_larger_code') }}"}
      - &area_level {name: area_level, data_type: varchar, description: "`country`, `region`, `province`, or `custom` for one of your own."}
      - &year {name: year, data_type: integer, description: Calendar year.}
      - {name: week, data_type: integer, description: "{{ doc('week') }}"}
      - {name: week_start, data_type: date, description: First day of the week.}
      - &end_date {name: end_date, data_type: date, description: Last day covered.}
      - &is_provisional {name: is_provisional, data_type: boolean, description: "True if it reaches the last weeks of the release, which late registrations leave short."}
      - &sex {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - &age_group {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - &age_from {name: age_from, data_type: integer, description: Youngest age in the group.}
      - &age_to {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - &observed_deaths {name: observed_deaths, data_type: integer, description: Deaths that occurred.}
      - &expected_deaths {name: expected_deaths, data_type: double, description: "Deaths that `pooled` expects."}
      - &excess_deaths {name: excess_deaths, data_type: double, description: "{{ doc('excess_deaths') }}"}
      - {name: z_score, data_type: double, description: "{{ doc('z_score') }}"}
      - {name: p_value, data_type: double, description: Probability of so many deaths or more under the baseline.}
      - {name: adjusted_p_value, data_type: double, description: "The same, allowing for the areas of this level tested that week (Benjamini and Hochberg)."}
      - {name: is_flagged, data_type: boolean, description: "True if the adjusted value is under 0.025. In a quiet week, each level, sex and age group has at most that chance of any flag."}
      - &municipalities {name: municipalities, data_type: integer, description: Towns that observed and expected deaths both rest on.}
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}
      - &excess_lower {name: excess_lower, data_type: double, description: "{{ doc('excess_lower') }}"}
      - &excess_upper {name: excess_upper, data_type: double, description: "{{ doc('excess_upper') }}"}
      - &late_deaths {name: late_deaths, data_type: double, description: "{{ doc('late_deaths') }}"}
      - &late_deaths_sd {name: late_deaths_sd, data_type: double, description: "{{ doc('late_deaths_sd') }}"}
      - &corrected_excess_deaths {name: corrected_excess_deaths, data_type: double, description: "{{ doc('corrected_excess_deaths') }}"}
      - &corrected_excess_lower {name: corrected_excess_lower, data_type: double, description: "{{ doc('corrected_excess_lower') }}"}
      - &corrected_excess_upper {name: corrected_excess_upper, data_type: double, description: "{{ doc('corrected_excess_upper') }}"}
      - &method {name: method, data_type: varchar, description: "{{ doc('pooled_method') }}"}
      - &has_all_municipalities {name: has_all_municipalities, data_type: boolean, description: "{{ doc('has_all_municipalities') }}"}
      - {name: corrected_z_score, data_type: double, description: "{{ doc('corrected_z_score') }}"}

  - name: episodes
    config:
      materialized: view
      meta: {key: [area_code, sex, age_group, start_date], kind: filter, method: pooled, question: "Which runs of unusual seven-day weeks were there, and how many died in each?"}
    description: One row per run of consecutive flagged weeks in an area, sex and age group. Filter it. The weeks were picked for being high, which the interval does not allow for. They are those of `signals`; `iso_episodes` has ISO weeks.
    columns:
      - *area_code
      - *area_level
      - *sex
      - *age_group
      - *age_from
      - *age_to
      - {name: start_date, data_type: date, description: First day of the first flagged week.}
      - *end_date
      - {name: weeks, data_type: integer, description: Weeks in the run.}
      - *observed_deaths
      - *expected_deaths
      - *excess_deaths
      - {name: peak_z_score, data_type: double, description: The run's highest z-score.}
      - *is_provisional
      - *municipalities
      - *area_name
      - *excess_lower
      - *excess_upper
      - *late_deaths
      - *late_deaths_sd
      - *corrected_excess_deaths
      - *corrected_excess_lower
      - *corrected_excess_upper
      - *method
      - *has_all_municipalities

  - name: iso_episodes
    config:
      materialized: view
      meta: {key: [area_code, sex, age_group, start_date], kind: filter, method: pooled, question: "Which runs of unusual ISO weeks were there, and how many died in each?"}
    description: >
      One row per run of ISO weeks with a `grade` in `excess_iso_weekly`: two or more in a row, or one
      with a z-score over 4. Filter it. The weeks were picked for being high, so their excess tends to be overstated.
    columns:
      - *area_code
      - *area_level
      - *area_name
      - *sex
      - *age_group
      - *age_from
      - *age_to
      - *method
      - {name: start_date, data_type: date, description: First day of the first week.}
      - *end_date
      - {name: weeks, data_type: integer, description: Weeks in the run.}
      - *is_provisional
      - *municipalities
      - *has_all_municipalities
      - *observed_deaths
      - *late_deaths
      - *expected_deaths
      - *excess_deaths
      - *corrected_excess_deaths
      - {name: peak_z_score, data_type: double, description: "The run's highest `corrected_z_score`."}

  - name: life_expectancy_shortfall
    config:
      meta: {kind: filter, method: pooled, question: "How far is life expectancy below what was expected?"}
    description: One row per area, finished year, sex and age (0 or 65), with life expectancy beside what the `pooled` rates imply. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [area_code, year, sex, age]}}
    columns:
      - *area_code
      - *year
      - *sex
      - {name: age, data_type: integer, description: 0 or 65.}
      - {name: life_expectancy, data_type: double, description: "As observed, in years."}
      - {name: expected_life_expectancy, data_type: double, description: "From the deaths that `pooled` expects, on the same exposure."}
      - {name: shortfall_years, data_type: double, description: Expected less observed. Positive is a loss.}
      - {name: shortfall_lower, data_type: double, description: "Lower end of an approximate 95% interval, with the baseline's shocks and counting noise."}
      - {name: shortfall_upper, data_type: double, description: Upper end of that interval.}
      - *area_level
      - *area_name
      - *method

  - name: years_of_life_lost
    config:
      meta: {kind: filter, method: pooled, question: "How many years of life did the excess deaths take?"}
    description: >
      One row per area, finished year, sex and age class. Filter it to one area; sexes and classes then add up.
      Against the deaths that `pooled` expects, so these are not the potential years lost of all deaths.
    data_tests:
      - unique_key: {arguments: {key: [area_code, year, sex, age_from]}}
    columns:
      - *area_code
      - *year
      - {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_from, data_type: integer, description: "{{ doc('class_from') }}"}
      - *excess_deaths
      - {name: remaining_years, data_type: double, description: Life expectancy at the age of death under the baseline. Those who die in excess may have been frailer.}
      - {name: years_of_life_lost, data_type: double, description: "Against the area's own baseline, not against a fixed age: excess deaths times remaining years. Negative for a deficit."}
      - *area_level
      - *area_name
      - *method
