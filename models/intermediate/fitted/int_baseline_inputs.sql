-- The relations that make up `mortality.baselines.inputs.Inputs`, so that a baseline needs one ref.
select * from (
    values
    ('settings', '{{ ref("int_settings") }}'),
    ('groups', '{{ ref("int_baseline_groups") }}'),
    ('weeks', '{{ ref("int_baseline_weeks") }}'),
    ('deaths', '{{ ref("int_deaths_weekly") }}'),
    ('population', '{{ ref("int_known_strata_population") }}'),
    ('neighbours', '{{ ref("int_unit_neighbours") }}'),
    ('covariates', '{{ ref("int_covariates") }}'),
    ('period_weeks', '{{ ref("int_period_weeks") }}'),
    ('period_deaths', '{{ ref("int_period_deaths") }}'),
    ('backtest_weeks', '{{ ref("int_backtest_weeks") }}')
) as inputs (input_name, relation)
