version: 2

models:
  - name: heat_deaths_daily
    config:
      meta: {kind: sum, question: "On which days did heat and cold kill?"}
    description: >
      One row per province and day with a temperature: on which days did heat and cold kill? Safe
      to sum. These are not excess deaths, since an ordinary year has them too.
    data_tests:
      - unique_key: {arguments: {key: [province_code, death_date]}}
    columns:
      - &province_code {name: province_code, data_type: varchar, description: "Province, three digits."}
      - &province_name {name: province_name, data_type: varchar, description: The province.}
      - {name: death_date, data_type: date, description: The day of the temperature. The deaths that it causes fall on it and the next 21.}
      - {name: temperature, data_type: double, description: Daily mean in °C.}
      - {name: observed_deaths, data_type: integer, description: "{{ doc('all_cause_deaths') }}"}
      - {name: heat_deaths, data_type: double, description: "{{ doc('heat_deaths') }}"}
      - {name: cold_deaths, data_type: double, description: "{{ doc('cold_deaths') }}"}
      - {name: days_hotter_than_fit, data_type: integer, description: "{{ doc('days_hotter_than_fit') }}"}
      - {name: is_provisional, data_type: boolean, description: "{{ doc('heat_is_provisional') }}"}
      - {name: has_all_municipalities, data_type: boolean, description: "{{ doc('has_all_municipalities') }}"}

  - name: temperature_risk
    config:
      meta: {kind: filter, question: "From what temperature does the risk of dying rise here, and how steeply?"}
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

  - name: heat_strength
    config:
      meta: {kind: lookup, question: "Does heat kill less than it did?"}
    description: >
      One row per year, with the multiple of the heat curves' log risk that fits that summer's deaths in all
      the provinces. At 1, heat killed as in the curves' years.
    data_tests:
      - unique_key: {arguments: {key: [year]}}
    columns:
      - {name: year, data_type: integer, description: "Calendar year."}
      - {name: strength, data_type: double, description: "That summer's, pulled towards those before it. `from_heat` uses it."}
      - {name: strength_lower, data_type: double, description: "Lower end of its 95% interval."}
      - {name: strength_upper, data_type: double, description: "Upper end of its 95% interval."}
      - {name: is_predicted, data_type: boolean, description: "True if the summer has excluded days or too few counted ones, and takes the prediction."}
      - {name: days, data_type: integer, description: "The days from 20 May to 10 September that it was fitted on."}
      - {name: predicted_strength, data_type: double, description: "What the earlier summers alone predicted. The outlook uses it."}
      - {name: predicted_strength_lower, data_type: double, description: "Lower end of its 95% interval."}
      - {name: predicted_strength_upper, data_type: double, description: "Upper end of its 95% interval."}
      - {name: usual_strength, data_type: double, description: "That of a usual summer by then, after this one was seen."}
      - {name: usual_strength_lower, data_type: double, description: "Lower end of its 95% interval."}
      - {name: usual_strength_upper, data_type: double, description: "Upper end of its 95% interval."}
