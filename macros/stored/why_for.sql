{# The excess of whole provinces, in its parts. #}
{% macro create_why_for() %}
create macro why_for(start_date, end_date, area := 'IT', split_by := null) as table (
    {{ province_question(['day', 'week', 'month', 'year']) }},
    the_days as (select * from asked_days({{ checked_start('start_date', 'end_date') }}, end_date, split_by))
    select *, {{ stamp_columns() }} from {{ as_fixed_text(why_for_query(), 'why_for') }}
)
{% endmacro %}

{% macro why_for_query() %}
    with {{ province_steps() }},

    days as materialized (
        select provinces.area_part, provinces.region_code, the_days.time_part, daily_mortality.*
        from daily_mortality
        inner join provinces using (province_code)
        inner join the_days on daily_mortality.death_date = the_days.calendar_date
    ),

    first_fault as (
        select case
            when split_fault is not null then split_fault
            when not exists (select 1 from days) then coalesce(
                (
                    select {{ refusal('no-from-outside-parts', {'first': 'min(death_date)', 'last': 'max(death_date)'}) }}
                    from daily_mortality
                ),
                {{ refusal('no-baseline-for-parts') }}
            )
        end as message
        from question
    ),

    whole_regions as (
        select area_part, region_code, sum(provinces.towns) = min(sizes.towns) as is_whole
        from provinces
        inner join (select region_code, count(*) as towns from coverage group by all) as sizes using (region_code)
        group by all
    ),

    {# For the days on which the bulletin has all of the area's regions. #}
    covid as (
        select area_part, time_part, sum(deaths)::integer as deaths, max(death_date) as last_date
        from (
            select area_part, time_part, death_date, sum(registered_deaths) as deaths
            from (select distinct area_part, time_part, region_code, death_date from days) as asked
            inner join whole_regions using (area_part, region_code)
            left join registered_covid_daily as bulletin
                on asked.region_code = bulletin.region_code and death_date = report_date
            group by all
            having bool_and(is_whole) and count(registered_deaths) = count(*)
        )
        group by all
    ),

    totals as (
        select
            area_part,
            time_part,
            min(death_date) as start_date,
            max(death_date) as end_date,
            sum(observed_deaths)::integer as observed_deaths,
            {% for name in ['late_deaths', 'expected_deaths', 'corrected_excess_deaths', 'from_heat', 'from_cold', 'from_influenza', 'from_other'] %}
                sum({{ exact(name) }})::double as {{ name }},
            {% endfor %}
            (count(distinct death_date) filter (where from_heat is null))::integer as days_without_weather,
            (count(distinct death_date) filter (where from_influenza is null))::integer as days_without_influenza
        from days
        group by area_part, time_part
    ),

    figures as (
        select
            reach.area_code, reach.area_name, reach.area_level,
            totals.* exclude (area_part, time_part),
            covid.deaths as registered_covid_deaths,
            covid.last_date as registered_through,
            reach.provinces,
            reach.is_whole_provinces,
            'pooled' as method
        from totals
        inner join reach using (area_part)
        left join covid using (area_part, time_part)
        {{ raise_fault() }}
    )

    select * from figures order by area_code, start_date
{% endmacro %}
