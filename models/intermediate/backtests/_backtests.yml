version: 2

models:
  - {name: int_backtest_errors, description: "One row per prediction that is scored."}
  - {name: int_backtest_reference_years, description: "One row per design, hidden year and one of its reference years."}
  - {name: int_backtest_weeks, description: "One row per design, hidden week and span that it counts towards."}
