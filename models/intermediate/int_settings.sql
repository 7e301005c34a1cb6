-- The vars as one row. Python models cannot read vars themselves.
select
    {{ var('reference_first_year') }}::integer as reference_first_year,
    {{ var('reference_last_year') }}::integer as reference_last_year,
    '{{ var("event_start") }}'::date as event_start,
    {{ var('draws') }}::integer as draws,
    {{ var('random_seed') }}::bigint as random_seed,
    '{{ var("scenario_cutoff") }}'::date as scenario_cutoff,
    {{ var('force_projection_year') or 'null' }}::integer as force_projection_year,
    {{ var('small_area_harmonics') }}::integer as small_area_harmonics,
    '{{ var("small_area_grouping") }}' as small_area_grouping,
    {{ var('provisional_days') }}::integer as provisional_days,
    {{ var('backtest_designs') }}::varchar[] as backtest_designs,
    {{ var('backtest_skip') }}::varchar[] as backtest_skip,
    {{ var('backtest') }}::boolean as backtest
