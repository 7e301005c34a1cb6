version: 2

models:
  - name: excess_deaths_weekly
    config:
      meta: {tier: studies, kind: sum, method: historical_mean, question: "How did each week compare with the same week of the reference years?"}
    description: >
      One row per province, week, sex and age class after the reference years, against the same
      week of those years. Safe to sum.
    data_tests:
      - unique_key: {arguments: {key: [province_code, year, week, sex, age_from]}}
    columns:
      - &province_code {name: province_code, data_type: varchar, description: "Province, three digits."}
      - &year {name: year, data_type: integer, description: Calendar year.}
      - &week {name: week, data_type: integer, description: "Seven-day block from 1 January, 1 to 52. Week 52 has 8 or 9 days."}
      - &week_start {name: week_start, data_type: date, description: First day of the week.}
      - &days {name: days, data_type: integer, description: Days that the data covers.}
      - &is_partial {name: is_partial, data_type: boolean, description: True if the data covers only some of the days.}
      - &is_provisional {name: is_provisional, data_type: boolean, description: "True in the last weeks of the release, which late registrations leave short."}
      - &two_sexes {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_from, data_type: integer, description: "Lower bound of the age class: 0, 1, 5, 10 and so on to 100."}
      - &municipalities {name: municipalities, data_type: integer, description: "Towns that observed and expected deaths both rest on. `pooled` counts a town on each day that it reported, and the other baselines only if it reported them all."}
      - &observed {name: observed_deaths, data_type: integer, description: Deaths that occurred.}
      - {name: expected_deaths, data_type: double, description: "The reference years' mean (`historical_mean`), scaled to the week's days."}
      - &excess {name: excess_deaths, data_type: double, description: Observed less expected deaths.}
      - {name: expected_deaths_age_adjusted, data_type: double, description: "The reference years' rates at this year's population (`historical_rate`). Null without population."}
      - {name: excess_deaths_age_adjusted, data_type: double, description: Observed less age-adjusted expected deaths.}
      - &historical_mean {name: method, data_type: varchar, description: "The baseline, which is always `historical_mean` here."}
      - {name: method_age_adjusted, data_type: varchar, description: "The baseline of the age-adjusted columns, which is always `historical_rate`."}
      - &has_all {name: has_all_municipalities, data_type: boolean, description: "False if some of the area's towns lack some of the days, so that the counts are short of the whole area's. See `coverage_gaps`."}

  - name: excess_deaths_daily
    config:
      meta: {tier: studies, kind: sum, method: historical_mean, question: "How did each day compare with the same date of the reference years?"}
    description: >
      One row per province, day, sex and ten-year age group after the reference years, against the
      same date of those years. Safe to sum.
    data_tests:
      - unique_key: {arguments: {key: [province_code, death_date, sex, age_group]}}
    columns:
      - *province_code
      - {name: death_date, data_type: date, description: Day of death.}
      - &iso_year {name: iso_year, data_type: integer, description: Year of the ISO week.}
      - &iso_week {name: iso_week, data_type: integer, description: "ISO week, 1 to 53."}
      - *two_sexes
      - &age_group {name: age_group, data_type: varchar, description: "Label of the age group, such as `60-69` or `90+`."}
      - {name: age_from, data_type: integer, description: "Youngest age in the ten-year group, so `age_from >= 65` gives ages 70 and over. For 65+, use `weekly_mortality`, `excess_iso_weekly` or `excess_for`."}
      - &age_to {name: age_to, data_type: integer, description: Oldest age in the group. Null if it is open.}
      - *municipalities
      - *observed
      - {name: expected_deaths, data_type: double, description: "The reference years' mean. For 29 February, a year without one lends the mean of its neighbours."}
      - *excess
      - *historical_mean
      - *has_all

  - name: excess_estimates
    config:
      meta: {holds_estimates: true, tier: studies, kind: filter, method: several, question: "What excess does each baseline give for a period?"}
    description: >
      One row per method, period, area, sex and age group. Filter it; its roll-ups and intervals
      cannot be added up. Towns have `historical_mean` and `pooled` for all ages, in the years and the named periods.
    data_tests:
      - unique_key: {arguments: {key: [method, period_name, area_code, sex, age_group]}}
      - every_row:
          name: excess_estimates_are_finite_and_ordered
          arguments: &sound
            holds: >
              isfinite(excess_deaths) and expected_deaths >= 0
              and coalesce(isfinite(excess_upper - excess_lower) and excess_lower < excess_upper, true)
              and coalesce(excess_deaths between excess_lower and excess_upper, true)
    columns:
      - &method {name: method, data_type: varchar, description: "The baseline: `historical_mean`, `historical_rate`, `negative_binomial`, `small_area` or `pooled`."}
      - &period_name {name: period_name, data_type: varchar, description: "A named period, or one such as `year_2020`, `month_2023_07`, `summer_2023` or `winter_2022_23`."}
      - &start_date {name: start_date, data_type: date, description: First day covered.}
      - &end_date {name: end_date, data_type: date, description: Last day covered.}
      - *days
      - *is_partial
      - &area_code {name: area_code, data_type: varchar, description: "`IT`, the code of a region, province or municipality, or the name of one of your own areas. See `areas`."}
      - &area_level {name: area_level, data_type: varchar, description: "`country`, `region`, `province`, `municipality`, or `custom` for one of your own."}
      - &sex {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - *age_group
      - &age_from {name: age_from, data_type: integer, description: Youngest age in the group.}
      - *age_to
      - *municipalities
      - *observed
      - &expected {name: expected_deaths, data_type: double, description: Deaths that the method expects.}
      - *excess
      - &excess_lower {name: excess_lower, data_type: double, description: Lower end of the excess's 95% prediction interval.}
      - &excess_upper {name: excess_upper, data_type: double, description: Upper end of the excess's 95% prediction interval.}
      - &smr {name: smr, data_type: double, description: "Against the area's own baseline, not against Italy: observed over expected deaths."}
      - &smr_lower {name: smr_lower, data_type: double, description: Lower end of the SMR's 95% prediction interval.}
      - &smr_upper {name: smr_upper, data_type: double, description: Upper end of the SMR's 95% prediction interval. Null if the baseline allows zero deaths.}
      - &p_score {name: p_score, data_type: double, description: Excess as a percentage of expected deaths. Null where less than one is expected.}
      - &is_significant {name: is_significant, data_type: boolean, description: True if observed deaths lie outside the 95% prediction interval. It makes no allowance for testing many rows.}
      - &expected_lower {name: expected_lower, data_type: double, description: "Lower end of the 95% interval for the expectation alone, without counting noise. Fitted methods only."}
      - &expected_upper {name: expected_upper, data_type: double, description: Upper end of the 95% interval for the expectation alone.}
      - &excess_expectation_lower {name: excess_expectation_lower, data_type: double, description: "Observed deaths less `expected_upper`."}
      - &excess_expectation_upper {name: excess_expectation_upper, data_type: double, description: "Observed deaths less `expected_lower`."}
      - &smr_expectation_lower {name: smr_expectation_lower, data_type: double, description: "Observed deaths over `expected_upper`."}
      - &smr_expectation_upper {name: smr_expectation_upper, data_type: double, description: "Observed deaths over `expected_lower`."}
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}
      - *is_provisional
      - &late {name: late_deaths, data_type: double, description: "Deaths that are estimated to be still unregistered. Zero but for the last months."}
      - &late_sd {name: late_deaths_sd, data_type: double, description: Standard deviation of that estimate.}
      - &corrected {name: corrected_excess_deaths, data_type: double, description: Excess deaths with the late ones.}
      - &corrected_lower {name: corrected_excess_lower, data_type: double, description: Lower end of the corrected excess's 95% prediction interval.}
      - &corrected_upper {name: corrected_excess_upper, data_type: double, description: Upper end of the corrected excess's 95% prediction interval.}
      - *has_all
      - {name: period_kind, data_type: varchar, description: "`year`, `month`, `summer`, `winter`, or `named` for the papers' periods and your own."}

  - name: excess_estimates_weekly
    config:
      meta: {holds_estimates: true, tier: studies, kind: filter, method: several, question: "What excess does each baseline give for a seven-day week?"}
    description: >
      One row per method, week, area, sex and age group, for provinces, regions and Italy. Filter
      it; its roll-ups and intervals cannot be added up.
    data_tests:
      - unique_key: {arguments: {key: [method, year, week, area_code, sex, age_group]}}
      - every_row: {name: weekly_estimates_are_finite_and_ordered, arguments: *sound}
    columns: [
      *method, *year, *week, *week_start, *start_date, *end_date, *days, *is_partial, *is_provisional,
      *area_code, *area_level, *sex, *age_group, *age_from, *age_to, *municipalities,
      *observed, *expected, *excess, *excess_lower, *excess_upper, *smr, *smr_lower, *smr_upper,
      *p_score, *is_significant, *expected_lower, *expected_upper, *excess_expectation_lower,
      *excess_expectation_upper, *smr_expectation_lower, *smr_expectation_upper, *area_name,
      *late, *late_sd, *corrected, *corrected_lower, *corrected_upper, *has_all
    ]

  - name: excess_iso_weekly
    config:
      meta: {holds_estimates: true, tier: everyday, kind: filter, method: pooled, question: "Was this week unusual here, and how unusual?"}
    description: >
      One row per ISO week, area (provinces and up, and your own) and group, by `pooled`: each sex
      at all ages, and both sexes in EuroMOMO's age groups. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [iso_year, iso_week, area_code, sex, age_group]}}
      - every_row: {name: iso_weeks_are_finite_and_ordered, arguments: *sound}
    columns: [
      *iso_year, *iso_week, *week_start, *start_date, *end_date, *days, *is_partial, *is_provisional,
      *area_code, *area_level, *area_name, *sex, *age_group, *age_from, *age_to, *municipalities,
      *observed, *expected, *excess, *excess_lower, *excess_upper, *p_score,
      {name: z_score, data_type: double, description: "Normal quantile of the observed count's mid-p value. It leaves out late deaths, so it is too low in the last weeks."},
      *late, *late_sd, *corrected, *corrected_lower, *corrected_upper,
      &pooled {name: method, data_type: varchar, description: "The baseline, which is always `pooled` here."},
      *has_all,
      {name: corrected_z_score, data_type: double, description: "The z-score of the count with its late deaths."},
      {name: grade, data_type: varchar, description: "EuroMOMO's band of `corrected_z_score`: `none` up to 2, `low` to 4, `moderate` to 7, `high` to 10, `very_high` to 15, then `extraordinary`."}
    ]

  - name: weekly_mortality
    config:
      meta: {tier: everyday, kind: sum, method: pooled, question: "How many died each week, and how many more than expected, in a chart with no filter and no join?"}
    description: >
      One row per province, ISO week, sex and age group, by `pooled`. Safe to sum, with no filter
      and no join. The last week may have fewer than seven `days`.
    data_tests:
      - unique_key: {arguments: {key: [iso_year, iso_week, province_code, sex, age_group]}}
    columns: [
      {name: region_name, data_type: varchar, description: The region.},
      {name: province_name, data_type: varchar, description: The province.},
      *province_code, *iso_year, *iso_week, *week_start, *days, *is_provisional, *two_sexes,
      *age_group, *age_from, *age_to, *observed, *late, *expected, *excess, *pooled,
      {name: calendar_year, data_type: integer, description: Year of the week's Thursday.},
      {name: calendar_month, data_type: integer, description: "Month of the week's Thursday, 1 to 12."},
      *corrected, *has_all
    ]

  - name: sex_risk_ratios
    config:
      meta: {tier: studies, kind: filter, method: historical_mean, question: "How much more did men die than women, by age?"}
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
      - *historical_mean
      - *has_all
