version: 2

models:
  - name: influenza_deaths
    config:
      meta: {kind: filter, question: "How many deaths went with each season's flu-like illness?"}
    description: One row per season, from July to June, and age group, for Italy. Each group has a fit of its own. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [season, age_group]}}
    columns:
      - {name: season, data_type: varchar, description: "Such as `2016-17`."}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: age_from, data_type: integer, description: "Youngest age in the group."}
      - {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - {name: start_date, data_type: date, description: "First day with a figure."}
      - {name: end_date, data_type: date, description: "Last day with a figure."}
      - {name: influenza_deaths, data_type: double, description: "All the deaths that moved with flu-like illness, whatever the virus. Neither an excess nor a certified cause."}
      - {name: influenza_lower, data_type: double, description: "Lower end of its 95% interval."}
      - {name: influenza_upper, data_type: double, description: "Upper end of its 95% interval."}
      - {name: usual_deaths, data_type: double, description: "The same on those days in the earlier years that `pooled` learnt from. Null for the first seasons."}
      - {name: is_provisional, data_type: boolean, description: "The season is still running, or its counts are provisional. It may move by a quarter."}
      - {name: is_partial, data_type: boolean, description: "Some of its days have no figure."}

  - name: outlook
    config:
      meta: {kind: sum, method: pooled, question: "What has the weather probably added since the last day of deaths?"}
    description: >
      One row per province and day after the last day of deaths, while there is a temperature. These
      deaths are estimated from the weather, and not counted. Safe to sum. `outlook_for` adds an interval.
    data_tests:
      - unique_key: {arguments: {key: [province_code, death_date]}}
    columns:
      - {name: province_code, data_type: varchar, description: "Province, three digits."}
      - {name: death_date, data_type: date, description: "The day."}
      - {name: method, data_type: varchar, description: "{{ doc('pooled_method') }}"}
      - {name: temperature, data_type: double, description: "The day's mean, in °C."}
      - {name: expected_deaths, data_type: double, description: "{{ doc('expected_deaths') }}"}
      - {name: from_heat, data_type: double, description: "{{ doc('from_heat') }}"}
      - {name: from_cold, data_type: double, description: "{{ doc('from_cold') }}"}

  - name: registered_covid_daily
    config:
      meta: {kind: sum, question: "How many COVID-19 deaths were reported in this region on these days?"}
    description: One row per day of the bulletin and region that the deaths file holds in full. Safe to sum.
    data_tests:
      - unique_key: {arguments: {key: [region_code, report_date]}}
    columns:
      - {name: region_code, data_type: varchar, description: "Region, two digits."}
      - {name: report_date, data_type: date, description: "The day of the report, which is later than the death."}
      - {name: registered_deaths, data_type: integer, description: "Negative where the bulletin corrected itself."}
