version: 2

models:
  - name: weekly_mortality
    config:
      meta: {kind: sum, method: pooled, question: "How many died each week, and how many more than expected, in a chart with no filter and no join?"}
    description: >
      One row per province, ISO week, sex and age group, by `pooled`. Safe to sum, with no filter
      and no join. The last week may have fewer than seven `days`. Weeks do not add up to months
      or years: for those, use `daily_mortality`.
    data_tests:
      - unique_key: {arguments: {key: [iso_year, iso_week, province_code, sex, age_group]}}
    columns:
      - {name: region_name, data_type: varchar, description: The region.}
      - {name: province_name, data_type: varchar, description: The province.}
      - &province_code {name: province_code, data_type: varchar, description: "Province, three digits."}
      - &iso_year {name: iso_year, data_type: integer, description: Year of the ISO week.}
      - &iso_week {name: iso_week, data_type: integer, description: "ISO week, 1 to 53."}
      - &week_start {name: week_start, data_type: date, description: First day of the week.}
      - &days {name: days, data_type: integer, description: Days that the data covers.}
      - &is_provisional {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - &sex {name: sex, data_type: varchar, description: "`male` or `female`."}
      - &age_group {name: age_group, data_type: varchar, description: "{{ doc('labelled_age_group') }}"}
      - &age_from {name: age_from, data_type: integer, description: Youngest age in the group.}
      - &age_to {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - &observed_deaths {name: observed_deaths, data_type: integer, description: Deaths that occurred.}
      - &late_deaths {name: late_deaths, data_type: double, description: "{{ doc('late_deaths') }}"}
      - &expected_deaths {name: expected_deaths, data_type: double, description: "{{ doc('expected_deaths') }}"}
      - &excess_deaths {name: excess_deaths, data_type: double, description: "{{ doc('excess_deaths') }}"}
      - &method {name: method, data_type: varchar, description: "{{ doc('pooled_method') }}"}
      - {name: calendar_year, data_type: integer, description: "Year of the week's Thursday. Its weeks are not the calendar year's days: for those, sum `daily_mortality`."}
      - {name: calendar_month, data_type: integer, description: "Month of the week's Thursday, 1 to 12, so four or five whole weeks. For a whole month's deaths, sum `daily_mortality`."}
      - &corrected_excess_deaths {name: corrected_excess_deaths, data_type: double, description: "{{ doc('corrected_excess_deaths') }}"}
      - &has_all_municipalities {name: has_all_municipalities, data_type: boolean, description: "{{ doc('has_all_municipalities') }}"}

  - name: excess_iso_weekly
    config:
      materialized: view
      meta: {key: [iso_year, iso_week, area_code, sex, age_group], kind: filter, method: pooled, question: "Was this week unusual here, and how unusual?"}
    description: >
      One row per ISO week, area (provinces and up, and your own) and group, by `pooled`: each sex
      at all ages, and both sexes in EuroMOMO's age groups. Filter it.
    columns:
      - *iso_year
      - *iso_week
      - *week_start
      - {name: start_date, data_type: date, description: First day covered.}
      - {name: end_date, data_type: date, description: Last day covered.}
      - *days
      - {name: is_partial, data_type: boolean, description: "{{ doc('is_partial') }}"}
      - *is_provisional
      - {name: area_code, data_type: varchar, description: "{{ doc('area_code') }}"}
      - &area_level {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}
      - &sex_or_all {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - *age_group
      - *age_from
      - *age_to
      - {name: municipalities, data_type: integer, description: "{{ doc('municipalities') }}"}
      - *observed_deaths
      - *expected_deaths
      - *excess_deaths
      - {name: excess_lower, data_type: double, description: "{{ doc('excess_lower') }}"}
      - {name: excess_upper, data_type: double, description: "{{ doc('excess_upper') }}"}
      - {name: p_score, data_type: double, description: "{{ doc('p_score') }}"}
      - {name: z_score, data_type: double, description: "{{ doc('z_score') }}"}
      - *late_deaths
      - {name: late_deaths_sd, data_type: double, description: "{{ doc('late_deaths_sd') }}"}
      - *corrected_excess_deaths
      - {name: corrected_excess_lower, data_type: double, description: "{{ doc('corrected_excess_lower') }}"}
      - {name: corrected_excess_upper, data_type: double, description: "{{ doc('corrected_excess_upper') }}"}
      - *method
      - *has_all_municipalities
      - {name: corrected_z_score, data_type: double, description: "{{ doc('corrected_z_score') }}"}
      - {name: grade, data_type: varchar, description: "EuroMOMO's band of `corrected_z_score`: `none` up to 2, `low` to 4, `moderate` to 7, `high` to 10, `very_high` to 15, then `extraordinary`."}
      - {name: corrected_p_score, data_type: double, description: "{{ doc('corrected_p_score') }}"}

  - name: life_expectancy
    config:
      meta: {kind: filter, question: "How long do people live here, and how much did that change?"}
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
      - {name: area_code, data_type: varchar, description: "{{ doc('province_or_larger_code') }}"}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: season, data_type: varchar, description: "{{ doc('season') }}"}
      - {name: scenario, data_type: varchar, description: "{{ doc('scenario') }}"}
      - *sex_or_all
      - {name: age, data_type: integer, description: 0 or 65.}
      - {name: life_expectancy, data_type: double, description: "{{ doc('life_expectancy') }}"}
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
      - {name: municipalities, data_type: integer, description: "{{ doc('figure_municipalities') }}"}
      - {name: exposure_method, data_type: varchar, description: "{{ doc('exposure_method') }}"}
      - {name: cutoff_date, data_type: date, description: Day after which a scenario replaces the data. Null if observed.}
      - {name: completed_deaths, data_type: double, description: Deaths that completion added before the cut-off. Zero if observed.}
      - {name: null_reason, data_type: varchar, description: Why there is no figure. Null if there is one.}
      - *area_level
      - *area_name

  - name: heat_deaths
    config:
      meta: {kind: filter, question: "How many died of heat and of cold in a summer, a month or a year?"}
    description: >
      One row per period, area (provinces and up) and group: how many died of heat and cold, within
      what range? Filter it. Each sex and age group has a curve of its own, so they need not add up to all.
    data_tests:
      - unique_key: {arguments: {key: [period_name, area_code, sex, age_group]}}
      - every_row:
          name: heat_deaths_are_finite_and_ordered
          arguments: {holds: isfinite(heat_deaths + cold_deaths) and heat_lower <= heat_upper and cold_lower <= cold_upper}
    columns:
      - {name: period_name, data_type: varchar, description: "A named period, or one such as `year_2022`, `month_2023_07` or `summer_2022`."}
      - {name: start_date, data_type: date, description: First day that the deaths file covers.}
      - {name: end_date, data_type: date, description: Last day that it covers.}
      - {name: area_code, data_type: varchar, description: "`IT`, or the code of a region or province."}
      - {name: area_level, data_type: varchar, description: "`country`, `region` or `province`."}
      - *area_name
      - *sex_or_all
      - {name: age_group, data_type: varchar, description: "`all`, `0-64`, `65-79` or `80+`."}
      - *age_from
      - *age_to
      - {name: municipalities, data_type: integer, description: Towns that reported any of its days.}
      - {name: province_days, data_type: integer, description: "Days with both deaths and a temperature, summed over provinces."}
      - {name: is_partial, data_type: boolean, description: "True if some days or provinces lack deaths, a temperature or a curve. The figures leave those out."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('heat_is_provisional') }}"}
      - {name: days_hotter_than_fit, data_type: integer, description: "{{ doc('days_hotter_than_fit') }}"}
      - {name: observed_deaths, data_type: integer, description: "{{ doc('all_cause_deaths') }}"}
      - {name: heat_deaths, data_type: double, description: "{{ doc('heat_deaths') }}"}
      - {name: heat_lower, data_type: double, description: Lower end of the 95% interval that the curves' errors give.}
      - {name: heat_upper, data_type: double, description: Upper end of that interval.}
      - {name: heat_fraction, data_type: double, description: "Heat deaths over observed deaths, as a share of 1."}
      - {name: cold_deaths, data_type: double, description: "{{ doc('cold_deaths') }}"}
      - {name: cold_lower, data_type: double, description: Lower end of the cold deaths' 95% interval.}
      - {name: cold_upper, data_type: double, description: Upper end of that interval.}
      - {name: cold_fraction, data_type: double, description: "Cold deaths over observed deaths, as a share of 1."}
      - *has_all_municipalities
      - {name: period_kind, data_type: varchar, description: "{{ doc('period_kind') }}"}
      - {name: strength, data_type: double, description: "How strong that year's heat proved against the curves behind these figures, for all of Italy. Null if that is not known, or the period spans two years. See `heat_strength`."}

  - name: deaths_daily
    config:
      meta: {kind: sum, question: "How many died in this town on this day, by sex and age?"}
    description: >
      One row per municipality, day, sex and age class with a death. Safe to sum. An absent row is
      zero only on days that `calendar` and `coverage` show as reported.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code, death_date, sex, age_from], rows: millions}}
    columns:
      - {name: municipality_code, data_type: varchar, description: "Municipality of residence, six digits."}
      - *province_code
      - {name: death_date, data_type: date, description: Day of death.}
      - *sex
      - {name: age_from, data_type: integer, description: "{{ doc('listed_class_from') }}"}
      - {name: deaths, data_type: integer, description: Deaths from all causes.}

  - name: data_quality
    config:
      meta: {kind: lookup, question: "What must I know about this build before I quote a figure?"}
    description: One row per thing to know about this build's input before quoting a figure.
    data_tests:
      - unique_key: {arguments: {key: [subject, message]}}
    columns:
      - {name: severity, data_type: varchar, description: "`warning` if figures are affected or left out, else `info`."}
      - {name: subject, data_type: varchar, description: The input or method that it concerns.}
      - {name: message, data_type: varchar, description: "What was found, and what would mend it."}
      - {name: code, data_type: varchar, description: "Which kind of notice it is. Filter on this, since the wording may change."}
      - {name: message_values, data_type: varchar, description: "The names, dates and numbers in the message, as JSON. Its lists are whole."}
