{#
    An area's heat waves, found from the weather alone, so that the interval of their excess stays honest.
    The counts are `excess_for`'s, for the days of each wave.
#}
{% macro create_heat_waves_for() %}
create macro heat_waves_for(year, area := 'IT') as table (
    with the_towns as (select * from asked_towns(area, null, [])),
    the_classes as (select * from asked_classes('all', 0, null, null)),
    the_year as (
        select case
            when year is null then null
            when regexp_full_match(trim(year::varchar), '\d{4}(\.0)?') then trim(year::varchar)[1:4]::integer
            else error({{ refusal('no-years-of-waves') }})
        end as asked_year
    )
    select *, {{ stamp_columns() }} from {{ as_fixed_text(heat_waves_query(), 'heat_waves_for') }}
)
{% endmacro %}

{# The days that are in a run of three or more `rows` that are `flag`. #}
{% macro in_long_runs(rows, flag, keys=none) -%}
    {%- set lead = keys ~ ', ' if keys else '' -%}
    select *
    from (
        select *, death_date - (row_number() over ({{ 'partition by ' ~ keys if keys }} order by death_date))::integer as run
        from {{ rows }}
        where {{ flag }}
    ) as flagged
    qualify count(*) over (partition by {{ lead }}run) >= 3
{%- endmacro %}

{% macro heat_waves_query() %}
{%- set days_after = 3 -%}
with members as materialized (select * from the_towns),

-- The share of each province's deaths that lies in the area.
provinces as (
    select province_code, coalesce(sum(share) filter (where is_asked) / sum(share), 1) as part
    from (
        select municipality_code, province_code, municipality_code in (select members.municipality_code from members) as is_asked
        from coverage
        semi join members using (province_code)
    ) as towns
    left join (
        select municipality_code, share from pooled_towns where year = (select max(pooled_days.year) from pooled_days)
    ) as shares using (municipality_code)
    group by province_code
),

weather as materialized (
    select
        province_code, death_date, days.temperature, is_counted, part * expected_deaths as expected, part * from_heat as from_heat,
        days.temperature > limits.temperature as is_hot
    from (
        select province_code, death_date, temperature, expected_deaths, from_heat, true as is_counted from daily_mortality
        union all
        select province_code, death_date, temperature, expected_deaths, from_heat, false from outlook
    ) as days
    inner join provinces using (province_code)
    inner join (select province_code, temperature from temperature_risk where percentile = 95) as limits using (province_code)
    cross join the_year
    where days.temperature is not null and coalesce(year(death_date) = asked_year, true)
),

area_days as materialized (
    select
        death_date, bool_and(is_counted) as is_counted, sum({{ exact('expected') }})::double as expected_there,
        sum({{ exact('from_heat') }})::double as from_heat,
        round(sum({{ exact('expected * weather.temperature') }})::double / expected_there, 2) as temperature,
        coalesce(sum({{ exact('expected') }}) filter (where waves.run is not null), 0)::double / expected_there as share_in_wave
    from weather
    left join (select province_code, death_date, run from ({{ in_long_runs('weather', 'is_hot', 'province_code') }}) as runs) as waves
        using (province_code, death_date)
    group by death_date
),

-- Deaths are counted to three days after the last hot day. Waves whose counted days touch are one.
waves as materialized (
    select min(death_date) as first_day, max(death_date) as last_hot_day, max(temperature) as peak_temperature
    from (
        select *, sum(is_first::integer) over (order by death_date) as wave
        from (
            select *, coalesce(death_date - lag(death_date) over (order by death_date) > {{ days_after + 1 }}, true) as is_first
            from ({{ in_long_runs('area_days', 'share_in_wave >= 1 / 3') }}) as runs
        ) as hot_days
    ) as numbered
    group by wave
),

wave_days as materialized (
    select waves.*, area_days.*
    from waves
    inner join area_days on area_days.death_date between waves.first_day and waves.last_hot_day + {{ days_after }}
),

counts as (
    -- One more day keeps the question from being empty.
    with the_days as (
        select death_date as calendar_date, first_day as time_part from wave_days where is_counted
        union all
        select min(calendar_date), date '0001-01-01' from pooled_days having count(*) > 0
    ),
    the_question as (
        select (select min(calendar_date) from pooled_days) as first_asked, '' as by_time, false as is_running, 'pooled' as chosen, null::varchar as split_fault
    ),
    if_running as (select 1 where false),
    if_earlier as (select 1 where false),
    if_by_age as (select 1 where false)
    select * from ({{ excess_by_model('pooled', pooled_tables()) }}) as answers
),

first_fault as (
    select case
        when not exists (select 1 from temperature_risk semi join provinces using (province_code)) then {{ refusal('no-waves') }}
        when not exists (select 1 from pooled_days) then {{ refusal('no-baseline') }}
        when not exists (select 1 from weather) then (
            select {{ refusal('no-years-with-waves', {'first': 'min(year)', 'last': 'max(year)'}) }} from heat_strength
        )
    end as message
),

figures as (
    select
        labels.area_code, labels.area_name, labels.area_level, first_day as start_date, last_day as end_date,
        (last_day - first_day + 1)::integer as days, peak_temperature,
        counts.observed_deaths, counts.expected_deaths, counts.corrected_excess_deaths,
        counts.corrected_excess_lower, counts.corrected_excess_upper,
        round(from_heat * coalesce(counts.expected_deaths / expected_counted, 1), 4) as from_heat,
        last_hot_day, coalesce(counts.days, 0) as days_counted,
        round(from_heat_counted * counts.expected_deaths / expected_counted, 4) as from_heat_counted,
        last_hot_day + {{ days_after }} > (select max(area_days.death_date) from area_days) as is_running,
        counts.late_deaths, counts.corrected_p_score, counts.usual_lower, counts.usual_upper, counts.is_provisional,
        'pooled' as method
    from (
        select
            first_day, last_hot_day, peak_temperature, max(death_date) as last_day,
            sum({{ exact('from_heat') }})::double as from_heat,
            (sum({{ exact('from_heat') }}) filter (where is_counted))::double as from_heat_counted,
            (sum({{ exact('expected_there') }}) filter (where is_counted))::double as expected_counted
        from wave_days
        group by first_day, last_hot_day, peak_temperature
    ) as modelled
    cross join {{ part_labels('members') }} as labels
    left join counts on modelled.first_day = counts.start_date
    {{ raise_fault() }}
)

select * from figures order by start_date
{% endmacro %}
