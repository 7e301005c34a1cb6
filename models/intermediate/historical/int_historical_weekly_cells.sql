{{ historical_weekly_cells(ref('int_reference_years'), ref('int_population_growth')) }}
