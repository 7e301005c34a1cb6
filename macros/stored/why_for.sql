{# Questions to the tables by province and day: the parts of the excess, and the outlook. #}

{# After `arguments` with area and split_by: the whole `provinces` that each part touches. #}
{% macro province_steps(times, first_columns='') %}
question as materialized (
    select {{ first_columns }} {{ people_and_splits() }}
    from (select *, 'all' as sex, 0 as min_age, null as max_age from arguments)
),

{{ asking_steps(times) }},

touched as materialized (
    select
        area_part, province_code, region_code, areas.area_name, sizes.towns,
        count(*) = sizes.towns as is_whole
    from towns
    inner join (select province_code, count(*) as towns from coverage group by all) as sizes using (province_code)
    inner join areas on province_code = areas.area_code
    group by area_part, province_code, region_code, areas.area_name, sizes.towns
),

{# A row is named for what it counts. So a town's is its province's, and is given once. #}
reach as materialized (
    select
        area_part,
        count(*)::integer as provinces,
        bool_and(is_whole) as is_whole_provinces,
        case
            when is_whole_provinces then min(labels.area_code) when count(*) = 1 then min(province_code)
        end as area_code,
        case
            when is_whole_provinces then min(labels.area_name)
            else string_agg(touched.area_name, ' + ' order by province_code)
        end as area_name,
        case
            when is_whole_provinces then min(labels.area_level) when count(*) = 1 then 'province' else 'custom'
        end as area_level
    from touched
    inner join labels using (area_part)
    group by area_part
    qualify row_number() over (
        partition by list(province_code order by province_code) order by is_whole_provinces desc, area_part
    ) = 1 or is_whole_provinces
),

provinces as materialized (
    select area_part, province_code, region_code, towns from touched semi join reach using (area_part)
)
{% endmacro %}

{% macro province_faults() %}
    when split.by_place = 'town' or split.by_sex or split.by_age
        then 'These figures are for whole provinces and all ages, so they cannot be split by ' || split.words || '.'
    when split.kinds > (split.by_place is not null)::integer + (split.by_time is not null)::integer
        then 'Give at most one split of places and one of time.'
{% endmacro %}

{% macro create_why_for() %}
create macro why_for(start_date, end_date, area := 'IT', split_by := null) as table (
    with arguments as (
        select start_date as start_date, end_date as end_date, area as area, split_by as split_by
        from {{ own_file('why_for') }}
    )
    select * from query({{ sql_string(why_for_query()) }})
)
{% endmacro %}

{% macro why_for_query() %}
    with {{ province_steps(
        ('day', 'week', 'month', 'year'),
        checked_start('start_date', 'end_date') ~ ' as first_asked, try_cast(end_date as date) as last_asked,'
    ) }},

    days as materialized (
        select provinces.area_part, provinces.region_code, {{ time_part('death_date') }} as time_part, daily_mortality.*
        from daily_mortality
        inner join provinces using (province_code)
        inner join question on death_date between question.first_asked and question.last_asked
        cross join split
    ),

    first_fault as (
        select case
            {{ province_faults() }}
            when not exists (select 1 from days) then 'The baseline has none of those days there. ' || coalesce(
                (select 'It runs from ' || min(death_date) || ' to ' || max(death_date) || '.' from daily_mortality),
                'It needs five earlier years of deaths and population: see the table data_quality.'
            )
        end as message
        from split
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

    select * from figures order by 1, 4
{% endmacro %}

{% macro create_outlook_for() %}
create macro outlook_for(area := 'IT', split_by := null) as table (
    with arguments as (select area as area, split_by as split_by from {{ own_file('outlook_for') }})
    select * from query({{ sql_string(outlook_for_query()) }})
)
{% endmacro %}

{#
    The interval is from the outlook's own errors: for the same provinces, over as many days, at the
    same time of each ordinary year and two and four weeks to either side.
#}
{% macro outlook_for_query() %}
    with {{ province_steps(('day', 'week', 'month'), "date '1900-01-01' as first_asked,") }},

    days as materialized (
        select provinces.area_part, {{ time_part('death_date') }} as time_part, outlook.*
        from outlook
        inner join provinces using (province_code)
        cross join question
        cross join split
        where from_heat is not null
    ),

    first_fault as (
        select case
            {{ province_faults() }}
            when not exists (select 1 from days)
                then 'There is no outlook there. It needs the pooled baseline, heat curves, and temperatures after '
                || (select last_date from build_info) || ', the last day of deaths. Run '
                || '`mortality fetch --temperature`, and build again.'
        end as message
        from split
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
                sum({{ exact(name) }})::double as {{ name }},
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
            sum(sum({{ exact('expected_deaths + from_heat + from_cold') }})) over so_far as foretold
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
            'pooled' as method
        from totals
        inner join reach using (area_part)
        left join errors using (area_part, time_part)
        {{ raise_fault() }}
    )

    select * from figures order by 1, 4
{% endmacro %}
