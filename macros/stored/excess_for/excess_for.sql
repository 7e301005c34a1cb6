{#
    `pooled` for any dates, place, sex and ages. The steps stand in the files beside this one.
    With `split_by` it gives a row for each part of the question. A part has these four keys, of
    which those that are not split are constant.
#}
{% macro part_keys(rows) -%}
    {{ rows }}.area_part, {{ rows }}.time_part, {{ rows }}.sex_part, {{ rows }}.age_part
{%- endmacro %}

{% macro same_part() -%}
    using (area_part, time_part, sex_part, age_part)
{%- endmacro %}

{% macro create_excess_for() %}
create macro excess_for(
    start_date, end_date, area := 'IT', sex := 'all', min_age := 0, max_age := null, split_by := null
) as table (
    with arguments as (
        select
            start_date as start_date, end_date as end_date, area as area, sex as sex,
            min_age as min_age, max_age as max_age, split_by as split_by
    )
    {# As fixed text, which each client parses for itself. DuckDB 1.1 drops `materialized` from a
       stored query, and then takes ten seconds to plan this one. #}
    select * from query({{ sql_string(excess_for_query()) }})
)
{% endmacro %}

{% macro excess_for_query() %}
    with {{ question_steps() }},
    {{ expectation_steps() }},

    counted as (
        select
            towns.area_part, days.time_part, strata.sex_part, strata.age_part,
            sum(deaths_daily.deaths)::integer as observed,
            sum(case when towns.is_complete then deaths_daily.deaths * days.share_to_come end)::double
                as late
        from deaths_daily
        inner join days on deaths_daily.death_date = days.calendar_date
        inner join towns on deaths_daily.municipality_code = towns.municipality_code
        inner join strata on deaths_daily.sex = strata.stratum_sex and deaths_daily.age_from = strata.age_from
        group by all
    ),

    totals as materialized (
        select
            {{ part_keys('expectation') }},
            expectation.mean,
            expectation.variance,
            coalesce(counted.observed, 0) as observed,
            coalesce(counted.late, 0) as late
        from expectation
        left join counted {{ same_part() }}
    ),

    {{ count_law_steps() }},

    places as (
        select area_part, count(*)::integer as municipalities, count(distinct region_code) as regions
        from towns
        group by area_part
    ),

    times as (
        select
            time_part,
            min(calendar_date) as first_date,
            max(calendar_date) as last_date,
            count(*)::integer as days,
            bool_or(is_provisional) as is_provisional,
            coalesce(max(relative_sd), 0) as national_sd
        from days
        group by time_part
    ),

    people as (
        select
            sex_part,
            age_part,
            min(age_from) as youngest,
            nullif(max(coalesce(age_to, 999)), 999) as oldest
        from strata
        group by all
    ),

    figures as (
        select
            coalesce(areas.area_code, named.area_code) as area_code,
            coalesce(areas.area_name, named.area_name) as area_name,
            coalesce(areas.area_level, named.area_level) as area_level,
            times.first_date as start_date,
            times.last_date as end_date,
            times.days,
            times.is_provisional,
            law.sex_part as sex,
            people.youngest as min_age,
            people.oldest as max_age,
            places.municipalities,
            law.observed as observed_deaths,
            round(law.mean, 4) as expected_deaths,
            {{ excess_figures().excess_deaths }} as excess_deaths,
            round(law.observed - law.most, 4) as excess_lower,
            round(law.observed - law.fewest, 4) as excess_upper,
            {{ excess_figures().p_score }} as p_score,
            round(law.z, 2) as z_score,
            round(law.late, 4) as late_deaths,
            round({{ late_deaths_sd('law.late', 'times.national_sd', 'places.regions') }}, 4)
                as late_deaths_sd
        from law
        inner join places on law.area_part = places.area_part
        inner join times on law.time_part = times.time_part
        inner join people on law.sex_part = people.sex_part and law.age_part = people.age_part
        cross join named
        left join areas on law.area_part = areas.area_code

        {# A branch of its own, so that no empty table lets the planner skip the error. #}
        union all by name
        select null::varchar as area_code from fault where error(fault.message)
    )

    select *, {{ corrected_columns() }} from figures order by 1, 4, 8, 9
{% endmacro %}
