name: mortality
version: 1.0.0
profile: mortality
require-dbt-version: [">=1.11.0", "<2.0.0"]  # dbt 2 runs no Python plugin

model-paths: [models, python_models]
clean-targets: [target]

flags:
  send_anonymous_usage_stats: false
  indirect_selection: buildable  # a partial build does not test new tables against stale ones
  log_level_file: info  # `--log-level-file debug` adds all the SQL, and two seconds
  skip_nodes_if_on_run_start_fails: true

# docs/settings.md explains each of these.
vars:
  reference_first_year: 2015
  reference_last_year: 2019
  event_start: "2020-02-26"
  draws: 1000
  random_seed: 20200226
  backtest: false
  backtest_designs: [holdout, forecast, forecast_from_july]
  backtest_skip: []
  provisional_days: 90
  scenario_cutoff: "2020-04-30"
  force_projection_year: null
  small_area_harmonics: 2
  small_area_grouping: province_and_age
  most_stored_areas: 120

on-run-start: "{{ check_vars() }} {{ start_build() }}"
on-run-end: "{{ publish(results) }}"

models:
  mortality:
    +materialized: table
    staging:
      +materialized: view
    marts:
      +contract:
        enforced: true
      everyday:
        +meta: {tier: everyday}
      studies:
        +meta: {tier: studies}
      internal:
        +meta: {tier: internal}
    mine:
      +pre-hook: "{{ wait_for_stored_macros() }}"
