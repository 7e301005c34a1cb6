{#
    Stored, an area of the user's own takes 20,000 rows of estimates. So past the var `most_stored_areas`
    none is, and the views work out the rows that a query asks for, as `excess_for` does.
#}

{# The first and last of their names, or none if they are stored. #}
{% macro unstored_areas() %}
    {% set shares, tables = ref('pooled_own_shares'), pooled_tables(ref) %}
    {% do (ref('area_towns'), ref('coverage'), ref('pooled_groups'), ref('stored_spans')) %}
    {% set names = run_query('select min(area_part), max(area_part) from ' ~ shares)[0] if execute and run_query is defined %}
    {{ return(names if names and names[0] is not none else none) }}
{% endmacro %}

{#
    A subquery with one row per such area, group of that `purpose` and time_part of `part_days`, as
    `pooled_estimates` takes them. With `is_by_area`, each part is of the one area in its `only_area`.
#}
{% macro own_totals(purpose, part_days, is_by_area=false) -%}
{%- set tables, shares = pooled_tables(ref), ref('pooled_own_shares') -%}
{%- set times = 'only_area, time_part' if is_by_area else 'time_part' -%}
{%- set towns -%}
    (
        select area_code as area_part, municipality_code, region_code, reported_last_day
        from {{ ref('area_towns') }}
        inner join {{ ref('coverage') }} using (municipality_code)
        where area_level = 'custom'
    )
{%- endset -%}
{%- set classes -%}
    (
        select asked.sex as sex_part, asked.age_group as age_part, strata.sex as stratum_sex, strata.age_from
        from {{ ref('pooled_groups') }} as asked
        inner join {{ tables.coverage_by_stratum }} as strata
            on asked.sex in (strata.sex, 'all') and strata.age_from between asked.age_from and coalesce(asked.age_to, 999)
        where asked.purpose = '{{ purpose }}' and strata.is_covered
    )
{%- endset -%}
{%- set days = '(%s qualify bool_and(weight is not null) over (partition by time_part))' % days_with_factors(part_days, tables) -%}
{%- set weeks = '(%s)' % weeks_of(days, times) -%}
{%- set unit_weeks -%}
    (
        select weeks.*, units.area_part, units.unit_code
        from {{ weeks }} as weeks
        inner join (select distinct area_part, segment, unit_code from {{ shares }}) as units
            on weeks.segment = units.segment {{ 'and weeks.only_area = units.area_part' if is_by_area }}
    )
{%- endset -%}
{%- set keys = 'area_part, time_part' -%}
{%- set pieces -%}
    (
        select * from ({{ loadings('(%s)' % unit_classes(unit_weeks, keys, tables), keys, shares, classes, tables) }}) as loadings
        inner join ({{ time_segments(days) }}) as time_segments using (time_part, segment)
    )
{%- endset -%}
(
    select
        area_part as area_code, 'custom' as area_level, area_part as area_name, sex_part as sex, age_part as age_group,
        asked.age_from, asked.age_to, time_part, first_date, last_date, mean, shock_variance,
        (sizes.towns - coalesce(gaps.towns_absent, 0))::integer as municipalities,
        gaps.towns_absent is null as has_all_municipalities,
        coalesce(counted.observed, 0) as observed, round(coalesce(counted.late, 0), 4) as late,
        round({{ late_deaths_sd('coalesce(counted.late, 0)', 'national_sd', 'sizes.regions') }}, 4) as late_sd
    from ({{ expectation(pieces, '(%s)' % segment_covariances(weeks, tables)) }}) as expectation
    inner join ({{ part_sizes(towns) }}) as sizes using (area_part)
    inner join {{ ref('pooled_groups') }} as asked
        on sex_part = asked.sex and age_part = asked.age_group and asked.purpose = '{{ purpose }}'
    left join ({{ counted(towns, days, classes, tables, 'days.only_area = towns.area_part' if is_by_area else 'true') }}) as counted
        {{ same_part() }}
    left join ({{ part_gaps(towns, days, tables) }}) as gaps using (area_part, time_part)
)
{%- endmacro %}

{% macro own_weeks() -%}
    (
        select totals.*, spans.span_number
        from {{ own_totals('weekly', '(select calendar_date, week_start as time_part from %s)' % ref('calendar')) }} as totals
        inner join {{ ref('stored_spans') }} as spans on totals.time_part = spans.week_start
    )
{%- endmacro %}

{# Adds `z_score` and `corrected_z_score`, and with `is_tested` the chance of so many deaths or more. #}
{% macro own_scores(totals, is_tested=false) -%}
    {%- set keys = 'area_code, area_level, area_name, sex, age_group, time_part' -%}
    {%- set seen = 'greatest(observed + late, 1)' -%}
    {%- set tested -%}
        (
            select {{ keys }}, any_value(figures) as figures, least(sum(chance), 1) as p_value
            from (
                select {{ keys }}, figures, case when is_none then 1 else {{ count_chance('(seen + step)') }} end as chance
                from (
                    select
                        {{ keys }}, counts as figures, {{ seen }} as seen, observed + late = 0 as is_none,
                        greatest((shock_variance + late_sd * late_sd) / greatest(mean, 1e-12), 1e-7) as extra,
                        greatest(mean, 1e-12) / extra as size,
                        unnest(range((greatest(mean - {{ seen }}, 0) + 8 * sqrt(mean * (1 + extra)) + 12)::integer)) as step
                    from {{ totals }} as counts
                ) as terms
            ) as chances
            group by {{ keys }}
        )
    {%- endset -%}
    {%- set rows = '(select %s, figures.* exclude (%s), p_value from %s as tested)' % (keys, keys, tested) if is_tested else totals -%}
    (
        select {{ keys }}, figures.* exclude ({{ keys }}), scores[1] as z_score, scores[-1] as corrected_z_score
        from ({{ with_z_scores(rows, keys) }}) as scored
    )
{%- endmacro %}

{# A test ranks all of them at once. This lets a filter on an official area's code skip them. #}
{% macro is_unstored(names) -%}
    area_code between {{ sql_string(names[0]) }} and {{ sql_string(names[1]) }} and area_code != 'IT'
{%- endmacro %}
