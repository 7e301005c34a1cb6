{#
    Adds the CTE `period_days`: for each of `periods` (period_name, start_date, end_date), the days
    whose deaths count towards it. A row with no reference_year is a day of the period itself.
    `years` is a query for the reference years of each of the `pieces`, if they are not the usual ones.
#}
{% macro period_days(periods, calendar, start='start_date', end='end_date', years=none) %}
{% set shortest_range_by_dates = 28 %}
own_days as (
    select
        periods.period_name,
        periods.{{ end }}{{ ' as last_date' if end != 'last_date' }},
        days.calendar_date,
        days.year,
        days.month_day,
        days.is_leap_year
    from {{ periods }} as periods
    inner join {{ calendar }} as days
        on days.calendar_date between periods.{{ start }} and periods.{{ end }}
    where days.is_covered
),

-- A range is split at year ends.
pieces as (
    select
        period_name,
        last_date,
        year,
        min(month_day) as first_day,
        max(month_day) as last_day,
        list(month_day) as month_days,
        bool_or(month_day = 229) as has_leap_day,
        bool_or(is_leap_year) as is_leap_year,
        count(*) < {{ shortest_range_by_dates }} as is_short
    from own_days
    group by period_name, last_date, year
),

piece_years as (
    {% if years %}{{ years }}{% else -%}
    select pieces.period_name, pieces.year, years.reference_year
    from pieces
    cross join (select distinct year as reference_year from {{ calendar }} where is_reference_year) as years
    {%- endif %}
),

-- An unknown one among them has deaths that stand in.
reference_days as (
    select piece_years.period_name, piece_years.year as own_year, days.*
    from piece_years
    inner join {{ calendar }} as days on piece_years.reference_year = days.year
),

period_days as (
    select
        period_name,
        last_date,
        year,
        null::integer as reference_year,
        calendar_date as source_date,
        1.0 as weight
    from own_days

    union all

    select
        pieces.period_name,
        pieces.last_date,
        pieces.year,
        reference_days.year,
        reference_days.calendar_date,
        1.0
    from pieces
    inner join reference_days
        on pieces.period_name = reference_days.period_name and pieces.year = reference_days.own_year
        and reference_days.month_day between pieces.first_day and pieces.last_day
    where list_contains(pieces.month_days, reference_days.month_day)
        or (reference_days.month_day = 229 and not pieces.is_leap_year and not pieces.is_short)

    union all

    -- In a short range, a year without 29 February lends the mean of that day's two neighbours.
    select
        pieces.period_name,
        pieces.last_date,
        pieces.year,
        reference_days.year,
        reference_days.calendar_date,
        (1 / count(*) over (partition by pieces.period_name, reference_days.year))::decimal(2, 1)
    from pieces
    inner join reference_days on pieces.period_name = reference_days.period_name and pieces.year = reference_days.own_year
    where pieces.is_short and pieces.has_leap_day
        and not reference_days.is_leap_year and reference_days.month_day in (228, 301)
        and reference_days.month_day in (select month_day from {{ calendar }} where is_covered)
)
{% endmacro %}

{# These columns of the deaths, with those that stand in for unknown reference days. #}
{% macro with_stand_ins(deaths, columns) -%}
    select {{ columns }}, sex, age_from, deaths from {{ deaths }}
    union all
    select {{ columns }}, sex, age_from, deaths from {{ ref('int_stand_in_deaths') }}
{%- endmacro %}
