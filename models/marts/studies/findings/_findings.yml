version: 2

models:
  - name: fitted_weekly
    config:
      meta: {kind: filter, method: negative_binomial, question: "How well does Maruotti's model follow the years that it was fitted on?"}
    description: One row per area, age group and week of the years that `negative_binomial` was fitted on. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [method, area_code, age_group, year, week]}}
    columns:
      - &method {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - &area_code {name: area_code, data_type: varchar, description: "{{ doc('province_or_larger_code') }}"}
      - &age_group {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - &age_from {name: age_from, data_type: integer, description: Youngest age in the group.}
      - &age_to {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - &year {name: year, data_type: integer, description: Calendar year.}
      - &week {name: week, data_type: integer, description: "{{ doc('week') }}"}
      - &week_start {name: week_start, data_type: date, description: First day of the week.}
      - {name: observed_deaths, data_type: integer, description: "Deaths in the week's first seven days, which is what was fitted."}
      - {name: fitted_deaths, data_type: double, description: "The model's mean, with that year's own effect."}
      - &area_level {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}

  - name: excess_by_age_and_sex
    config:
      materialized: view
      meta: {key: [method, period_name, area_code, sex, age_group], kind: filter, method: several, question: "Which ages and which sex bore the excess?"}
    description: "One row per method, period, area, sex and one of five age groups, with totals: Henry's Table 1. Filter it."
    columns:
      - *method
      - &period_name {name: period_name, data_type: varchar, description: "The period, as in `excess_estimates`."}
      - *area_code
      - {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - *age_group
      - *age_from
      - *age_to
      - &excess_deaths {name: excess_deaths, data_type: double, description: "{{ doc('excess_deaths') }}"}
      - &excess_lower {name: excess_lower, data_type: double, description: "{{ doc('excess_lower') }}"}
      - &excess_upper {name: excess_upper, data_type: double, description: "{{ doc('excess_upper') }}"}
      - {name: excess_expectation_lower, data_type: double, description: "Lower end of the paper's kind of interval, which leaves out counting noise."}
      - {name: excess_expectation_upper, data_type: double, description: Upper end of that interval.}
      - {name: smr, data_type: double, description: "{{ doc('smr') }}"}
      - {name: smr_lower, data_type: double, description: "{{ doc('smr_lower') }}"}
      - {name: smr_upper, data_type: double, description: Upper end of the SMR's 95% prediction interval.}
      - {name: population, data_type: double, description: "People on 1 January of the period's first year, in all the area's towns."}
      - {name: population_pct, data_type: double, description: Their percentage of the area's people.}
      - {name: usual_deaths_pct, data_type: double, description: Their percentage of the area's expected deaths.}
      - {name: excess_pct, data_type: double, description: Their percentage of the area's excess. Null if the area has none.}
      - *area_level
      - *area_name

  - name: excess_concentration
    config:
      meta: {kind: filter, method: several, question: "How much of the excess lay in the worst provinces?"}
    description: One row per method, period and province, ranked by excess. A region stands in where a method lacks its provinces.
    data_tests:
      - unique_key: {arguments: {key: [method, period_name, rank]}}
    columns:
      - *method
      - *period_name
      - {name: rank, data_type: integer, description: 1 for the largest excess.}
      - *area_code
      - *excess_deaths
      - {name: cumulative_excess_pct, data_type: double, description: "Share of the summed excess in the areas up to this rank. It can pass 100, as others have deficits."}
      - {name: cumulative_population_pct, data_type: double, description: Share of the people in the areas up to this rank.}
      - *area_level
      - *area_name

  - name: excess_peaks
    config:
      materialized: view
      meta: {key: [method, period_name, area_code], kind: filter, method: several, question: "Which was each area's worst week?"}
    description: One row per method, period and area, with its worst whole week, for all ages and both sexes.
    columns:
      - *method
      - *period_name
      - *area_code
      - {name: peak_week_start, data_type: date, description: First day of the week with the most excess deaths.}
      - {name: peak_excess_deaths, data_type: double, description: That week's excess.}
      - {name: peak_smr_week_start, data_type: date, description: First day of the week with the highest SMR.}
      - {name: peak_smr, data_type: double, description: That week's SMR.}
      - *area_level
      - *area_name

  - name: registered_covid_weekly
    config:
      meta: {kind: sum, question: "How many deaths were registered as COVID-19?"}
    description: One row per region and week, with the deaths that the Civil Protection Department registered as COVID-19. Safe to sum.
    data_tests:
      - unique_key: {arguments: {key: [region_code, year, week]}}
    columns:
      - {name: region_code, data_type: varchar, description: "Region, two digits."}
      - *year
      - *week
      - *week_start
      - &registered_deaths {name: registered_deaths, data_type: integer, description: "By day of report, not of death. A correction can make it negative. Null if a day is missing."}

  - name: excess_vs_covid
    config:
      meta: {kind: filter, method: several, question: "How much of the excess was not registered as COVID-19?"}
    description: One row per method, week and region or Italy, with excess beside registered COVID-19 deaths. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [method, area_code, year, week]}}
    columns:
      - *method
      - *area_code
      - *year
      - *week
      - *week_start
      - *excess_deaths
      - *excess_lower
      - *excess_upper
      - *registered_deaths
      - {name: unregistered_excess, data_type: double, description: Excess less registered deaths.}
      - {name: covers_same_towns, data_type: boolean, description: "False if the excess lacks some of the regions' towns, so that the two cannot be compared."}
      - *area_level
      - *area_name
