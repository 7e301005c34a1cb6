version: 2

models:
  - name: daily_mortality
    config:
      meta: {kind: sum, method: pooled, question: "Why did more or fewer die than expected: heat, cold, influenza or something else?"}
    description: >
      One row per province and day that `pooled` predicts, for all ages. Safe to sum. The four parts
      add up to `corrected_excess_deaths`. One that lacks its input is null, and lies in `from_other`.
    data_tests:
      - unique_key: {arguments: {key: [province_code, death_date]}}
      - every_row: {name: daily_parts_are_finite, arguments: {holds: isfinite(from_other) and expected_deaths >= 0}}
    columns:
      - {name: region_name, data_type: varchar, description: "The region."}
      - {name: province_name, data_type: varchar, description: "The province."}
      - {name: province_code, data_type: varchar, description: "Province, three digits."}
      - {name: death_date, data_type: date, description: "The day."}
      - {name: method, data_type: varchar, description: "{{ doc('pooled_method') }}"}
      - {name: temperature, data_type: double, description: "The day's mean, in °C."}
      - {name: observed_deaths, data_type: integer, description: "Deaths that occurred."}
      - {name: late_deaths, data_type: double, description: "{{ doc('late_deaths') }}"}
      - {name: expected_deaths, data_type: double, description: "{{ doc('expected_deaths') }}"}
      - {name: excess_deaths, data_type: double, description: "{{ doc('excess_deaths') }}"}
      - {name: corrected_excess_deaths, data_type: double, description: "{{ doc('corrected_excess_deaths') }}"}
      - {name: from_heat, data_type: double, description: "{{ doc('from_heat') }}"}
      - {name: from_cold, data_type: double, description: "{{ doc('from_cold') }}"}
      - {name: from_influenza, data_type: double, description: "Deaths that moved with flu-like illness, against an ordinary season's. No certified cause. The province has Italy's share."}
      - {name: from_other, data_type: double, description: "The rest: chance, COVID-19, the baseline's own error, and any part that is null."}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('is_provisional') }}"}
      - {name: has_all_municipalities, data_type: boolean, description: "{{ doc('has_all_municipalities') }}"}
      - {name: unforeseen_from_weather, data_type: double, description: "How much of `from_heat` + `from_cold` the outlook could not have foretold, since it comes from that summer's own strength. It is no further part."}
