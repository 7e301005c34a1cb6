-- The historical baselines in each design, through the macros that make the published estimates.
{% set designs = ['holdout', 'in_sample', 'forecast', 'forecast_from_july'] %}

with hidden as (
    select * from {{ ref('int_backtest_weeks') }}
),

{% for design in designs %}
    {{ design }}_years as (
        select * from {{ ref('int_backtest_reference_years') }}
        where design = '{{ design }}'
    ),

    {{ design }}_growth as (
        {{ population_growth(design ~ '_years') }}
    ),

    {{ design }}_cells as (
        {{ historical_weekly_cells(design ~ '_years', design ~ '_growth') }}
    ),
{% endfor %}

weekly as (
    {% for design in designs %}
        select
            *,
            '{{ design }}' as design
        from {{ design }}_cells
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

spans as (
    select
        hidden.design,
        hidden.year,
        hidden.span,
        weekly.province_code,
        weekly.sex,
        weekly.age_from,
        min(weekly.municipalities) as municipalities,
        {{ sum_slots() }}
    from weekly
    inner join hidden
        on weekly.design = hidden.design and weekly.year = hidden.year and weekly.week = hidden.week
    group by all
),

{{ historical_estimates('spans', ['design', 'year', 'span']) }}
