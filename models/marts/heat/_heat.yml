version: 2

models:
  - name: heat_deaths_daily
    config:
      meta: {tier: studies, kind: sum, question: "On which days did heat and cold kill?"}
    description: >
      One row per province and day with a temperature: on which days did heat and cold kill? Safe
      to sum. These are not excess deaths, since an ordinary year has them too.
    data_tests:
      - unique_key: {arguments: {key: [province_code, death_date]}}
    columns:
      - &province_code {name: province_code, data_type: varchar, description: "Province, three digits."}
      - &province_name {name: province_name, data_type: varchar, description: The province.}
      - {name: death_date, data_type: date, description: "The day of the temperature. The deaths that it causes fall on it and the next 21."}
      - {name: temperature, data_type: double, description: Daily mean in °C.}
      - &observed {name: observed_deaths, data_type: integer, description: Deaths from all causes on those days.}
      - &heat {name: heat_deaths, data_type: double, description: "Deaths attributable to days warmer than the province's temperature of least risk."}
      - &cold {name: cold_deaths, data_type: double, description: Deaths attributable to days cooler than it.}
      - &hotter {name: days_hotter_than_fit, data_type: integer, description: "Days hotter than any that the curve was fitted on, summed over provinces. Their risk is extrapolated."}
      - &provisional {name: is_provisional, data_type: boolean, description: "True if the deaths of the next three weeks are cut off or provisional."}
      - &has_all {name: has_all_municipalities, data_type: boolean, description: "False if some of the area's towns lack some of the days, so that the counts are short of the whole area's. See `coverage_gaps`."}

  - name: heat_deaths
    config:
      meta: {tier: everyday, kind: filter, question: "How many died of heat and of cold in a summer, a month or a year?"}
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
      - {name: area_name, data_type: varchar, description: The area's name.}
      - {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - {name: age_group, data_type: varchar, description: "`all`, `0-64`, `65-79` or `80+`."}
      - {name: age_from, data_type: integer, description: Youngest age in the group.}
      - {name: age_to, data_type: integer, description: Oldest age in the group. Null if it is open.}
      - {name: municipalities, data_type: integer, description: Towns that reported any of its days.}
      - {name: province_days, data_type: integer, description: "Days with both deaths and a temperature, summed over provinces."}
      - {name: is_partial, data_type: boolean, description: "True if some days or provinces lack deaths, a temperature or a curve. The figures leave those out."}
      - *provisional
      - *hotter
      - *observed
      - *heat
      - {name: heat_lower, data_type: double, description: Lower end of the 95% interval that the curves' errors give.}
      - {name: heat_upper, data_type: double, description: Upper end of that interval.}
      - {name: heat_fraction, data_type: double, description: "Heat deaths over observed deaths, as a share of 1."}
      - *cold
      - {name: cold_lower, data_type: double, description: Lower end of the cold deaths' 95% interval.}
      - {name: cold_upper, data_type: double, description: Upper end of that interval.}
      - {name: cold_fraction, data_type: double, description: "Cold deaths over observed deaths, as a share of 1."}
      - *has_all
      - {name: period_kind, data_type: varchar, description: "`year`, `month`, `summer`, `winter`, or `named` for the papers' periods and your own."}

  - name: temperature_risk
    config:
      meta: {tier: studies, kind: filter, question: "From what temperature does the risk of dying rise here, and how steeply?"}
    description: >
      One row per province and percentile of temperature, 1 to 99: from what temperature does the
      risk of dying rise here, and how steeply? Filter it.
    data_tests:
      - unique_key: {arguments: {key: [province_code, percentile]}}
    columns:
      - *province_code
      - *province_name
      - {name: percentile, data_type: integer, description: Of the daily means in the fitted years.}
      - {name: temperature, data_type: double, description: That percentile in °C.}
      - {name: relative_risk, data_type: double, description: "Deaths over that day and the next 21, against a day at the minimum."}
      - {name: relative_risk_lower, data_type: double, description: Lower end of its 95% interval.}
      - {name: relative_risk_upper, data_type: double, description: Upper end of its 95% interval.}
      - {name: is_minimum, data_type: boolean, description: "True at the temperature of least risk, among percentiles 25 to 99."}
