version: 2

# The factors of the one expectation behind every `pooled` figure. docs/baselines.md has the product.
models:
  - name: pooled_rates
    config:
      meta: {kind: lookup, method: pooled, question: "What national death rate does the baseline expect?"}
    description: One row per week, sex and class. A factor from which `excess_for` answers any question.
    data_tests:
      - unique_key: {arguments: {key: [year, week, sex, age_from]}}
    columns: &rates
      - &year {name: year, data_type: integer, description: "Calendar year."}
      - &week {name: week, data_type: integer, description: "Seven-day block from 1 January, 1 to 52."}
      - &sex {name: sex, data_type: varchar, description: "`male` or `female`."}
      - &age_from {name: age_from, data_type: integer, description: "Lower bound of the age class."}
      - {name: rate, data_type: double, description: "National deaths per person and day."}

  - name: pooled_weeks
    config:
      meta: {kind: lookup, method: pooled, question: "How do a province's level and season differ from the nation's?"}
    description: One row per week and unit. A factor from which `excess_for` answers any question.
    data_tests:
      - unique_key: {arguments: {key: [year, week, unit_code]}}
    columns: &weeks
      - *year
      - *week
      - &unit_code {name: unit_code, data_type: varchar, description: "The smallest area whose population is known: a province, or a region whose provinces were redrawn."}
      - {name: factor, data_type: double, description: "The unit's level and season against the nation's."}
      - {name: share_of_year, data_type: double, description: "How much of the year has passed in the middle of the week."}

  - name: pooled_people
    config:
      meta: {kind: lookup, method: pooled, question: "To how many people does the baseline apply its rates?"}
    description: One row per year, unit, sex and class. A factor from which `excess_for` answers any question.
    data_tests:
      - unique_key: {arguments: {key: [year, unit_code, sex, age_from]}}
    columns: &people
      - *year
      - *unit_code
      - *sex
      - *age_from
      - {name: region_code, data_type: varchar, description: "Its region."}
      - &age_group {name: age_group, data_type: varchar, description: "One of `pooled`'s five age groups."}
      - {name: people, data_type: double, description: "Residents on 1 January."}
      - {name: growth, data_type: double, description: "Their change by the next 1 January, as it was foreseen."}
      - {name: level, data_type: double, description: "The sex and age group's level against the unit's."}
      - {name: level_variance, data_type: double, description: "Variance of the log of that level."}
      - {name: class_variance, data_type: double, description: "Relative variance of the class's error against its age group, which the nation shares."}
      - {name: sensitivity, data_type: double, description: "How much of a national shock the sex and age group feels."}

  - name: pooled_covariances
    config:
      meta: {kind: lookup, method: pooled, question: "How do the baseline's errors in two weeks move together?"}
    description: One row per pair of predicted weeks. A factor from which `excess_for` answers any question.
    data_tests:
      - unique_key: {arguments: {key: [year, week, earlier_year, earlier_week]}}
    columns: &covariances
      - *year
      - *week
      - {name: earlier_year, data_type: integer, description: "Year of the other week, which is not later."}
      - {name: earlier_week, data_type: integer, description: "The other week."}
      - {name: nation, data_type: double, description: "Covariance of the two weeks' relative errors that the whole nation shares."}
      - {name: stratum, data_type: double, description: "Covariance of the two weeks' relative errors that a sex and age group shares nationwide."}
      - {name: region, data_type: double, description: "Covariance of the two weeks' relative errors that a region shares."}
      - {name: province, data_type: double, description: "Covariance of the two weeks' relative errors that a unit shares."}
      - {name: cell, data_type: double, description: "Covariance of the two weeks' relative errors that are one unit's, sex's and age group's own."}

  - name: pooled_days
    config:
      meta: {kind: lookup, method: pooled, question: "How are a week's expected deaths spread over its days?"}
    description: One row per covered day that `pooled` predicts. A factor from which `excess_for` answers any question.
    data_tests:
      - unique_key: {arguments: {key: [calendar_date]}}
    columns:
      - &calendar_date {name: calendar_date, data_type: date, description: "The day."}
      - *year
      - *week
      - &weight {name: weight, data_type: double, description: "The day's deaths against its week's mean, by weekday and season."}
      - &deaths_a_day {name: deaths_a_day, data_type: double, description: "Deaths that all units expect on a mean day of that week."}
      - &years_learned {name: years_learned, data_type: double, description: "Ordinary years before this one. The towns' errors in two years are alike if little was learnt between them."}

  - name: pooled_towns
    config:
      meta: {kind: lookup, method: pooled, question: "What share of its province's expected deaths has each town?"}
    description: One row per year, town, sex and age group. A factor from which `excess_for` answers any question.
    data_tests:
      - unique_key: {arguments: {key: [year, municipality_code, sex, age_group]}}
    columns:
      - *year
      - {name: municipality_code, data_type: varchar, description: "Municipality, six digits."}
      - *sex
      - *age_group
      - {name: age_from, data_type: integer, description: Youngest age in the group.}
      - {name: age_to, data_type: integer, description: Oldest age in the group. Null if it is open.}
      - *unit_code
      - {name: share, data_type: double, description: "Its share of the unit's expected deaths."}
      - {name: town_variance, data_type: double, description: "Relative variance of the error that all its sexes and ages share."}
      - {name: own_variance, data_type: double, description: "Relative variance of this row's own error."}
      - {name: like_error, data_type: double, description: "By how much the share moves, relatively, when all small towns move together by one standard deviation."}

  - name: pooled_unit_errors
    config:
      meta: {kind: lookup, method: pooled, question: "How unsure are the shares of a province's towns together?"}
    description: "One row per year, unit, sex and age group, with sums over `pooled_towns`."
    data_tests:
      - unique_key: {arguments: {key: [year, unit_code, sex, age_group]}}
    columns:
      - {name: year, data_type: integer, description: "Calendar year."}
      - {name: unit_code, data_type: varchar, description: "The smallest area whose population is known."}
      - {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_group, data_type: varchar, description: "One of Henry's five age groups."}
      - {name: whole_town, data_type: double, description: "Of share² × `town_variance`."}
      - {name: whole_own, data_type: double, description: "Of share² × `own_variance`."}

  - name: pooled_own_shares
    config:
      meta: {kind: lookup, method: pooled, question: "What share of each province's deaths lies in an area of your own?"}
    description: "One row per area whose estimates are not stored, run of days with the same towns, unit, sex and age group. Empty unless you have more areas than the var `most_stored_areas`."
    data_tests:
      - unique_key: {arguments: {key: [area_part, segment, unit_code, stratum_sex, age_group]}}
    columns:
      - {name: area_part, data_type: varchar, description: "The area's name."}
      - {name: segment, data_type: date, description: "First day of the run."}
      - {name: unit_code, data_type: varchar, description: "The smallest area whose population is known."}
      - {name: stratum_sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_group, data_type: varchar, description: "One of Henry's five age groups."}
      - {name: part_share, data_type: double, description: "Its share of the unit's expected deaths."}
      - {name: part_like_error, data_type: double, description: "The error of that share which like towns have in common."}
      - {name: town_error, data_type: double, description: "Its variance by errors that a town's sexes and ages share."}
      - {name: own_error, data_type: double, description: "Its variance by the others."}

  - name: pooled_groups
    config:
      meta: {kind: lookup, method: pooled, question: "Which sexes and ages does each table of `pooled` hold?"}
    description: "One row per use, sex and age group."
    data_tests:
      - unique_key: {arguments: {key: [purpose, sex, age_group]}}
    columns:
      - {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - {name: age_group, data_type: varchar, description: "Such as `65-74` or `all`."}
      - {name: age_from, data_type: integer, description: "Youngest age in the group."}
      - {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - {name: purpose, data_type: varchar, description: "Which kind of row has it, such as `period` or `iso_week`."}
      - {name: is_summed, data_type: boolean, description: "True where the rows get no interval."}

  - name: pre_pandemic_rates
    config:
      meta: {kind: lookup, method: pre_pandemic, question: "What would `pooled_rates` hold, had nothing been learnt since the event?"}
    description: One row for each of `pooled_rates` in the years in which `pre_pandemic` differs from `pooled`.
    data_tests:
      - unique_key: {arguments: {key: [year, week, sex, age_from]}}
    columns: *rates

  - name: pre_pandemic_weeks
    config:
      meta: {kind: lookup, method: pre_pandemic, question: "What would `pooled_weeks` hold, had nothing been learnt since the event?"}
    description: One row for each of `pooled_weeks` in the years in which `pre_pandemic` differs from `pooled`.
    data_tests:
      - unique_key: {arguments: {key: [year, week, unit_code]}}
    columns: *weeks

  - name: pre_pandemic_people
    config:
      meta: {kind: lookup, method: pre_pandemic, question: "What would `pooled_people` hold, had nothing been learnt since the event?"}
    description: One row for each of `pooled_people` in the years in which `pre_pandemic` differs from `pooled`.
    data_tests:
      - unique_key: {arguments: {key: [year, unit_code, sex, age_from]}}
    columns: *people

  - name: pre_pandemic_covariances
    config:
      meta: {kind: lookup, method: pre_pandemic, question: "What would `pooled_covariances` hold, had nothing been learnt since the event?"}
    description: One row for each of `pooled_covariances` in the years in which `pre_pandemic` differs from `pooled`.
    data_tests:
      - unique_key: {arguments: {key: [year, week, earlier_year, earlier_week]}}
    columns: *covariances

  - name: pre_pandemic_days
    config:
      meta: {kind: lookup, method: pre_pandemic, question: "Which days can be set against the trend from before the event?"}
    description: One row per covered day that `pre_pandemic` predicts. A factor from which `excess_for` answers any question.
    data_tests:
      - unique_key: {arguments: {key: [calendar_date]}}
    columns:
      - *calendar_date
      - *year
      - *week
      - *weight
      - *deaths_a_day
      - *years_learned
      - {name: shares_year, data_type: integer, description: "The year of `pooled_towns` whose shares the towns keep."}
