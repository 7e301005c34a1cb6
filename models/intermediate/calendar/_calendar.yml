version: 2

models:
  - {name: int_named_periods, description: "One row per period of the seed or of the user's files."}
  - {name: int_periods, description: "One row per period, clipped to the days that the data covers."}
  - {name: int_weeks, description: "One row per seven-day block with a covered day."}
  - {name: int_spans, description: "One row per week, ISO week, period or hidden span of a backtest, numbered."}
