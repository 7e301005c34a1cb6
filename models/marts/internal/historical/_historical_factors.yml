version: 2

# What the views of the historical baselines read, besides the deaths.
models:
  - name: historical_weeks
    config:
      meta: {kind: lookup, method: historical_mean, question: "Which towns and reference years stand behind a week?"}
    description: "One row per week, province and reference year."
    data_tests:
      - unique_key: {arguments: {key: [design, span_number, province_code, slot]}}
    columns:
      - {name: design, data_type: varchar, description: "`published`, or a design of the backtests."}
      - {name: span_number, data_type: integer, description: "A week of `stored_spans`."}
      - {name: province_code, data_type: varchar, description: "Province, three digits."}
      - {name: municipalities, data_type: integer, description: "Towns that reported the whole week."}
      - {name: reference_set, data_type: integer, description: "Equal for years with the same reference years."}
      - {name: slot, data_type: integer, description: "Which of the reference years, counted from 1."}
      - {name: reference_year, data_type: integer, description: "That year."}
      - {name: scale, data_type: double, description: "The week's days over those of the reference week."}

  - name: historical_adjustments
    config:
      meta: {kind: lookup, method: historical_mean, question: "How do a week's compared deaths differ from those reported?"}
    description: "One row per week, cell and count that differs from `stored_deaths_weekly`, as where a town lacks a day."
    data_tests:
      - unique_key: {arguments: {key: [design, span_number, cell_number, slot]}}
    columns:
      - {name: design, data_type: varchar, description: "`published`, or a design of the backtests."}
      - {name: span_number, data_type: integer, description: "A week of `stored_spans`."}
      - {name: cell_number, data_type: integer, description: "A province, sex and age class of `stored_cells`."}
      - {name: slot, data_type: integer, description: "A reference year from 1 up, 0 for the week itself, and -1 for its deaths still to be registered."}
      - {name: deaths, data_type: double, description: "To be added."}

  - name: historical_growth
    config:
      meta: {kind: lookup, method: historical_rate, question: "How has the population changed since each reference year?"}
    description: "One row per year, cell and reference year, where all have a population."
    data_tests:
      - unique_key: {arguments: {key: [design, year, cell_number, slot]}}
    columns:
      - {name: design, data_type: varchar, description: "`published`, or a design of the backtests."}
      - {name: year, data_type: integer, description: "Calendar year."}
      - {name: cell_number, data_type: integer, description: "A province, sex and age class of `stored_cells`."}
      - {name: slot, data_type: integer, description: "Which of the reference years, counted from 1."}
      - {name: growth, data_type: double, description: "People on 1 January, over those of the reference year."}

  - name: historical_days
    config:
      meta: {kind: lookup, method: historical_mean, question: "How many died on each date of the reference years?"}
    description: "One row per date of the year and ten-year group with a death, and per day on which some towns did not report."
    data_tests:
      - unique_key: {arguments: {key: [year, cell_number, month_day]}}
    columns:
      - {name: year, data_type: integer, description: "0 for every year. Otherwise the row takes away the towns that lack that day."}
      - {name: cell_number, data_type: integer, description: "The group's youngest class, in `stored_cells`."}
      - {name: month_day, data_type: integer, description: "Such as 229 for 29 February."}
      - {name: expected_deaths, data_type: double, description: "The reference years' mean."}

  - name: historical_limits
    config:
      meta: {kind: lookup, method: historical_mean, question: "Which limits does counting noise alone give a historical baseline?"}
    description: "One row per number of reference years, length of period and small count."
    data_tests:
      - unique_key: {arguments: {key: [years, repeats, half_deaths]}}
    columns:
      - {name: years, data_type: integer, description: "Reference years."}
      - {name: repeats, data_type: double, description: "How often the period holds each day of the year."}
      - {name: half_deaths, data_type: integer, description: "Twice the reference years' deaths. An odd number stands for any fraction."}
      - {name: fewest, data_type: double, description: "Lower 95% limit of the predicted count."}
      - {name: most, data_type: double, description: "Upper 95% limit."}
      - {name: student_t, data_type: double, description: "The 97.5th percentile of Student's t for so many years."}
