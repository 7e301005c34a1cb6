{# The first thing that is wrong with a question, and what would work. #}
{% macro fault_steps() %}
predicted as (
    select min(calendar_date) as first_date, max(calendar_date) as last_date from pooled_days
),

without_population as (
    select string_agg(distinct areas.area_name, ', ' order by areas.area_name) as names
    from known_towns
    inner join areas on known_towns.province_code = areas.area_code
    anti join (select year, municipality_code from pooled_towns) as shares
        on known_towns.year = shares.year and known_towns.municipality_code = shares.municipality_code
),

first_fault as (
    select case
        when predicted.first_date is null
            then 'This file has no pooled baseline, which needs five earlier years of deaths and '
            || 'population: see the table data_quality. excess_between(first day, last day) needs only deaths.'
        when question.first_asked < predicted.first_date
            then 'The baseline starts on ' || predicted.first_date || ', since it needs five earlier '
            || 'years. Ask for days from then to ' || predicted.last_date || '.'
        when not exists (select 1 from days)
            then 'The data has none of those days. It runs to ' || predicted.last_date
            || ', and the table calendar says which days it covers.'
        when exists (select 1 from days where weight is null)
            then 'The baseline lacks ' || (select min(year) from days where weight is null)
            || ', which has no population. Ask for other days, or add that year''s population.'
        {{ asking_faults() }}
        when split.is_running and coalesce(split.by_time, 'earlier_years') = 'earlier_years'
            then 'A running total needs a step: split by running and one of day, week, month and year.'
        when not exists (select 1 from known_towns)
            then 'No town there reported any of those days: ' || (
                select 'the gap runs from ' || max(first_missing) || ' to ' || min(last_missing)
                from gaps where (select min(calendar_date) from days) between first_missing and last_missing
            ) || '. Ask for other days. The table coverage_gaps lists what each town lacks.'
        when without_population.names is not null
            then 'The baseline needs population, which is missing for ' || without_population.names
            || '. Add it (see the table data_quality), or use excess_between(first day, last day).'
    end as message
    from question, split, predicted, class_limits, unknown_people, without_population
)
{% endmacro %}
