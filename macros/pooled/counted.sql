{# What was counted for each part, to set beside macros/pooled/expectation.sql. #}

{# Only towns that reported to the last day are corrected: the delay of the others is not known. #}
{% macro counted(towns, days, classes, tables, also_on='true', has_sides=false) -%}
    select
        {{ 'towns.side, sum(deaths.deaths * (towns.is_shared and days.is_shared and classes.is_shared)::integer)::double as shared,' if has_sides }}
        towns.area_part, time_part, sex_part, age_part, sum(deaths.deaths)::double as observed,
        sum(deaths.deaths * towns.reported_last_day::integer * days.share_to_come)::double as late
    from {{ tables.deaths_daily }} as deaths
    inner join {{ towns }} as towns on deaths.municipality_code = towns.municipality_code
    inner join {{ days }} as days on deaths.death_date = days.calendar_date and {{ also_on }}
    inner join {{ classes }} as classes on deaths.sex = classes.stratum_sex and deaths.age_from = classes.age_from
        {{ 'and towns.side = days.side and towns.side = classes.side' if has_sides }}
    left join {{ tables.coverage_gaps }} as gaps
        on deaths.municipality_code = gaps.municipality_code and deaths.death_date between gaps.start_date and gaps.end_date
    where gaps.municipality_code is null
    group by {{ 'towns.side, ' if has_sides }}towns.area_part, time_part, sex_part, age_part
{%- endmacro %}

{# The parts in which some towns lack days, and how many towns lack them all. #}
{% macro part_gaps(towns, days, tables, side='') -%}
    select {{ 'towns.' ~ side if side }}area_part, time_part, count(*) filter (where gaps.start_date <= first_date and gaps.end_date >= last_date) as towns_absent
    from {{ tables.coverage_gaps }} as gaps
    inner join {{ towns }} as towns on gaps.municipality_code = towns.municipality_code
    inner join (
        select {{ side }}time_part, min(calendar_date) as first_date, max(calendar_date) as last_date
        from {{ days }} as days
        group by {{ side }}time_part
    ) as spans on gaps.start_date <= spans.last_date and gaps.end_date >= spans.first_date {{ 'and towns.side = spans.side' if side }}
    group by {{ 'towns.' ~ side if side }}area_part, time_part
{%- endmacro %}

{% macro part_sizes(towns, labels='area_part') -%}
    select {{ labels }}, count(*) as towns, count(distinct region_code) as regions from {{ towns }} as towns group by {{ labels }}
{%- endmacro %}

{# The published tables that these steps read: by their bare names in a stored macro, and by `ref` in a model. #}
{% macro pooled_tables(find=none) %}
    {% set tables = {} %}
    {% for name in [
        'calendar', 'coverage_by_stratum', 'coverage_gaps', 'deaths_daily', 'late_registration_by_day',
        'pooled_covariances', 'pooled_days', 'pooled_people', 'pooled_rates', 'pooled_towns',
        'pooled_unit_errors', 'pooled_weeks',
    ] %}
        {% do tables.update({name: find(name) if find else name}) %}
    {% endfor %}
    {{ return(tables) }}
{% endmacro %}

{# The same for `pre_pandemic`, which has factors of its own from the year in which `pooled` learns again. #}
{% macro pre_pandemic_tables() %}
    {% set tables = dict(pooled_tables(), pooled_days='pre_pandemic_days') %}
    {% for part in ['covariances', 'people', 'rates', 'weeks'] %}
        {% do tables.update({'pooled_' ~ part: '(
            select * from pooled_%s where year not in (select pre_pandemic_weeks.year from pre_pandemic_weeks)
            union all select * from pre_pandemic_%s
        )' % (part, part)}) %}
    {% endfor %}
    {% for name in ['pooled_towns', 'pooled_unit_errors'] %}
        {% do tables.update({name: '(
            select kept.year, held.* exclude (year) from %s as held
            inner join (select distinct year, shares_year from pre_pandemic_days) as kept on held.year = kept.shares_year
        )' % name}) %}
    {% endfor %}
    {{ return(tables) }}
{% endmacro %}
