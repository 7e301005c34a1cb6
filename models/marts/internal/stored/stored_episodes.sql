with runs as (
    select * from {{ ref('int_episodes') }}
),

intervals as (
    select * from {{ ref('episode_intervals') }}
),

reach as (
    select * from {{ ref('int_late_doubt') }}
),

estimates as (
    select
        runs.* exclude (days, span_number),  -- noqa: RF02
        round(intervals.expected_deaths, 4) as expected_deaths,
        round(runs.observed_deaths - intervals.expected_deaths, 4) as excess_deaths,
        round(runs.observed_deaths - intervals.predicted_upper, 4) as excess_lower,
        round(runs.observed_deaths - intervals.predicted_lower, 4) as excess_upper,
        round({{ late_deaths_sd('runs.late_deaths', 'reach.national_sd', 'reach.regions') }}, 4)
            as late_deaths_sd
    from runs
    inner join reach on runs.area_code = reach.area_code
    left join intervals
        on
            runs.span_number = intervals.span_number
            and runs.area_code = intervals.area_code
            and runs.sex = intervals.sex
            and runs.age_group = intervals.age_group
)

select * from estimates
