{# `pooled` for any dates, place, sex and ages. The steps stand in the files beside this one. #}
{% macro create_excess_for() %}
create macro excess_for(
    start_date, end_date, area := 'IT', sex := 'all', min_age := 0, max_age := null, split_by := null
) as table (
    with arguments as (
        select
            start_date as start_date, end_date as end_date, area as area, sex as sex,
            min_age as min_age, max_age as max_age, split_by as split_by
        from {{ own_file('excess_for') }}
    )
    {# As fixed text, which each client parses for itself. DuckDB 1.1 drops `materialized` from a
       stored query, and then takes ten seconds to plan this one. #}
    select * from query({{ sql_string(excess_for_query()) }})
)
{% endmacro %}

{% macro excess_for_query() %}
    with {{ question_steps() }},
    {{ expectation_steps() }},

    {# By day first, so that no plan pairs every day with every town. #}
    daily as materialized (
        select
            towns.area_part, deaths_daily.death_date, strata.sex_part, strata.age_part,
            sum(deaths_daily.deaths)::integer as deaths,
            sum(deaths_daily.deaths * towns.reported_last_day::integer)::integer as of_punctual_towns
        from (
            select * from deaths_daily
            where death_date between (select min(calendar_date) from days) and (select max(calendar_date) from days)
        ) as deaths_daily
        inner join towns on deaths_daily.municipality_code = towns.municipality_code
        inner join strata on deaths_daily.sex = strata.stratum_sex and deaths_daily.age_from = strata.age_from
        left join gaps
            on deaths_daily.municipality_code = gaps.municipality_code
            and deaths_daily.death_date between gaps.first_missing and gaps.last_missing
        where gaps.municipality_code is null
        group by all
    ),

    counted as (
        select
            daily.area_part, days.time_part, daily.sex_part, daily.age_part,
            sum(daily.deaths)::integer as observed,
            sum(daily.of_punctual_towns * days.share_to_come)::double as late
        from daily
        inner join days on daily.death_date = days.calendar_date
        group by all
    ),

    {{ extent_steps() }},

    registered as materialized (
        select
            {{ part_keys('expectation') }},
            expectation.mean,
            expectation.variance,
            coalesce(counted.observed, 0)::double as observed,
            coalesce(counted.late, 0) as late,
            {{ late_deaths_sd('coalesce(counted.late, 0)', 'extent.national_sd', 'extent.regions') }} as late_sd
        from expectation
        left join counted {{ same_part() }}
        inner join extent using (area_part, time_part)
    ),

    totals as materialized (
        select *, false as is_corrected from registered
        union all
        select * replace (observed + late as observed, variance + late_sd * late_sd as variance), true
        from registered
        where late > 0
    ),

    {{ count_distribution_steps() }},

    figures as (
        select
            labels.area_code,
            labels.area_name,
            labels.area_level,
            extent.first_date as start_date,
            extent.last_date as end_date,
            extent.days,
            extent.is_provisional,
            distribution.sex_part as sex,
            people.youngest as min_age,
            people.oldest as max_age,
            extent.municipalities,
            distribution.observed::integer as observed_deaths,
            round(distribution.mean, 4) as expected_deaths,
            {{ excess_figures().excess_deaths }} as excess_deaths,
            round(distribution.observed - distribution.most, 4) as excess_lower,
            round(distribution.observed - distribution.fewest, 4) as excess_upper,
            {{ excess_figures().p_score }} as p_score,
            round(distribution.z, 2) as z_score,
            round(distribution.late, 4) as late_deaths,
            round(distribution.late_sd, 4) as late_deaths_sd,
            {{ corrected_columns() }},
            'pooled' as method,
            extent.has_all_municipalities,
            round(coalesce(corrected.z, distribution.z), 2) as corrected_z_score,
            {{ columns_of(corrected_p_score()) }}
        from (select * from distribution where not is_corrected) as distribution
        left join (select * from distribution where is_corrected) as corrected {{ same_part() }}
        inner join extent using (area_part, time_part)
        inner join people using (sex_part, age_part)
        inner join labels using (area_part)
        {{ raise_fault() }}
    )

    select * from figures order by 1, 4, 5, 8, 9
{% endmacro %}
