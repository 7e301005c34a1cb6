{# What the weather has probably added since the last day of deaths. #}
{% macro create_outlook_for() %}
create macro outlook_for(area := 'IT', split_by := null) as table (
    {{ province_question(['day', 'week', 'month']) }}
    select *, {{ stamp_columns() }} from {{ as_fixed_text(outlook_for_query(), 'outlook_for') }}
)
{% endmacro %}

{#
    The interval is from the outlook's own errors: for the same provinces, over as many days, at the
    same time of each ordinary year and two and four weeks to either side.
#}
{% macro outlook_for_query() %}
    with {{ province_steps() }},

    days as materialized (
        select
            provinces.area_part, date_trunc(coalesce(nullif(by_time, ''), 'millennium'), death_date) as time_part, outlook.*
        from outlook
        inner join provinces using (province_code)
        cross join question
        where from_heat is not null
    ),

    first_fault as (
        select case
            when split_fault is not null then split_fault
            when not exists (select 1 from days)
                then {{ refusal('no-outlook', {'last': 'select last_date from build_info'}) }}
        end as message
        from question
    ),

    totals as materialized (
        select
            area_part,
            time_part,
            min(death_date) as start_date,
            max(death_date) as end_date,
            count(distinct death_date)::integer as days,
            count(*) as province_days,
            {% for name in ['expected_deaths', 'from_heat', 'from_cold'] %}
                sum({{ exact(name) }})::double as {{ name }}{{ ',' if not loop.last }}
            {% endfor %}
        from days
        group by area_part, time_part
    ),

    {# Running totals, so that the sum over any days is one subtraction. #}
    past as materialized (
        select
            area_part,
            death_date,
            count(*) over so_far as days,
            sum(sum(observed_deaths)) over so_far as observed,
            sum(sum({{ exact('expected_deaths') }})) over so_far as expected,
            sum(sum({{ exact('expected_deaths + from_heat + from_cold - unforeseen_from_weather') }})) over so_far as foretold
        from daily_mortality
        inner join (select distinct area_part, province_code from days) as members using (province_code)
        semi join (select calendar_date from calendar where not is_excluded and not is_provisional)
            on death_date = calendar_date
        where from_heat is not null
        group by area_part, death_date
        window so_far as (partition by area_part order by death_date)
    ),

    trials as (
        select area_part, time_part, years_back, start_date - back - 1 as day_before, end_date - back as last_day
        from totals
        cross join (
            select years_back, (round(365.25 * years_back) + 14 * shift)::integer as back
            from range(1, 21) as years (years_back), range(-2, 3) as shifts (shift)
        )
    ),

    {# Apart, or the planner may pair every past day of an area with every other first. #}
    starts as materialized (
        select trials.*, past.days, observed, expected, foretold
        from trials
        inner join past on trials.area_part = past.area_part and day_before = past.death_date
    ),

    errors as (
        select
            early.area_part,
            time_part,
            count(distinct years_back)::integer as years,
            sqrt(avg(pow(
                (late.observed - early.observed - late.foretold + early.foretold) / (late.expected - early.expected), 2
            ))) as relative
        from starts as early
        inner join past as late on early.area_part = late.area_part and last_day = late.death_date
        where late.days - early.days = last_day - day_before
        group by all
    ),

    {# How it would have fared in the weeks of the last three whole summers. #}
    record as (
        select
            area_part, count(distinct year)::integer as summers,
            round(100 * sqrt(avg(pow((observed - foretold) / expected, 2))), 2) as with_weather,
            round(100 * sqrt(avg(pow(observed / expected - 1, 2))), 2) as without_weather
        from (
            select *, dense_rank() over (partition by area_part order by year desc) as recency
            from (
                select
                    late.area_part, isoyear(late.death_date) as year, late.observed - early.observed as observed,
                    late.expected - early.expected as expected, late.foretold - early.foretold as foretold
                from past as late
                inner join past as early on late.area_part = early.area_part and late.death_date - 7 = early.death_date
                where isodow(late.death_date) = 7 and week(late.death_date) between 21 and 36 and late.days - early.days = 7
                qualify count(*) over (partition by late.area_part, year) = 16
            ) as weeks
        ) as ranked
        where recency <= 3
        group by area_part
    ),

    figures as (
        select
            reach.area_code, reach.area_name, reach.area_level,
            totals.* exclude (area_part, time_part, province_days),
            round(from_heat + from_cold, 4) as from_weather,
            {% for end, sign in [('lower', '-'), ('upper', '+')] %}
                case when errors.years >= 2 then round(
                    from_heat + from_cold {{ sign }} expected_deaths * errors.relative
                    * {{ shared_constants().student_t }}[errors.years], 4
                ) end as excess_{{ end }},
            {% endfor %}
            coalesce(errors.years, 0) as past_years,
            reach.provinces,
            reach.is_whole_provinces,
            province_days < reach.provinces * (end_date - start_date + 1) as is_partial,
            'pooled' as method,
            coalesce(record.summers, 0) as past_summers,
            record.with_weather as past_error,
            record.without_weather as past_error_of_baseline
        from totals
        inner join reach using (area_part)
        left join errors using (area_part, time_part)
        left join record using (area_part)
        {{ raise_fault() }}
    )

    select * from figures order by area_code, start_date
{% endmacro %}
