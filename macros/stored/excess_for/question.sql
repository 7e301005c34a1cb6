{# What was asked, as `days`, `towns` and `strata`, with `named` for the area's label. `fault` has
   a row if the question cannot be answered. #}
{% macro question_steps() %}
question as materialized (
    select
        {{ checked_start('start_date', 'end_date') }} as first_asked,
        try_cast(end_date as date) as last_asked,
        case
            when lower(trim(sex)) in ('male', 'm', 'men', 'maschi', 'uomini') then 'male'
            when lower(trim(sex)) in ('female', 'f', 'women', 'femmine', 'donne') then 'female'
            else one_of(coalesce(lower(trim(sex)), 'all'), ['all', 'female', 'male'], 'sex')
        end as asked_sex,
        case when min_age is null then 0 else try_cast(min_age as double) end as youngest,
        case when max_age is null then 999 else try_cast(max_age as double) end as oldest,
        case when split_by is not null then one_of(
            lower(split_by::varchar), ['region', 'province', 'town', 'week', 'month', 'sex', 'age'], 'split'
        ) end as split
    from arguments
),

found as materialized (
    select * from towns_of((select area from arguments))
),

named as (
    select
        case when count(*) = 1 then min(area_code) end as area_code,
        string_agg(area_name, ' + ' order by area_code) as area_name,
        case when count(*) = 1 then min(area_level) else 'custom' end as area_level
    from (select distinct area_code, area_name, area_level from found)
),

days as materialized (
    select
        calendar.calendar_date,
        calendar.year,
        calendar.week,
        calendar.is_provisional,
        pooled_days.weight,
        pooled_days.deaths_a_day,
        {{ exact('late_registration_by_day.share_to_come') }} as share_to_come,
        late_registration_by_day.relative_sd,
        case question.split
            when 'week' then date_trunc('week', calendar.calendar_date)::date
            when 'month' then date_trunc('month', calendar.calendar_date)::date
            else question.first_asked
        end as time_part
    from calendar
    inner join question on calendar.calendar_date between question.first_asked and question.last_asked
    left join pooled_days on calendar.calendar_date = pooled_days.calendar_date
    left join late_registration_by_day on calendar.calendar_date = late_registration_by_day.calendar_date
    where calendar.is_covered
),

{# As in the tables, the towns that reported all of the year in which the question ends. #}
towns as materialized (
    select
        coverage.municipality_code,
        coverage.province_code,
        coverage.region_code,
        coverage.is_complete,
        case question.split
            when 'region' then coverage.region_code
            when 'province' then coverage.province_code
            when 'town' then coverage.municipality_code
            else ''
        end as area_part
    from coverage
    cross join question
    where coverage.municipality_code in (select found.municipality_code from found)
        and coverage.reported_through >= (
            select max(calendar_date) from pooled_days where year = (select max(year) from days)
        )
),

asked_strata as (
    select coverage_by_stratum.*, question.split, question.asked_sex
    from coverage_by_stratum
    inner join question on coverage_by_stratum.age_from between question.youngest and question.oldest
    where question.asked_sex in (coverage_by_stratum.sex, 'all')
),

strata as materialized (
    select
        asked_strata.sex as stratum_sex,
        age_from,
        age_to,
        case when split = 'sex' then asked_strata.sex else asked_sex end as sex_part,
        case when split = 'age' then surveillance_age_from else 0 end as age_part
    from asked_strata
    where is_covered
),

{{ fault_steps() }}
{% endmacro %}
