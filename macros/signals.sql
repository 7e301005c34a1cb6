{#
    Benjamini and Hochberg's adjustment, over the areas of one level in a week, sex and age group. A query
    that adds it to `tests`, which has a p_value.
#}
{% macro with_adjusted_p_values(tests, week) -%}
    {%- set false_discovery_rate = confidence().tail -%}
    select
        * exclude (scaled),
        min(scaled) over (partition by {{ week }}, sex, age_group, area_level order by p_value desc) as adjusted_p_value,
        adjusted_p_value < {{ false_discovery_rate }} as is_flagged
    from (
        select *, p_value / cume_dist() over (partition by {{ week }}, sex, age_group, area_level order by p_value) as scaled
        from {{ tests }} as tests
    ) as ranked
{%- endmacro %}

{# A query with one row for each run of consecutive `flagged` weeks, which have the columns of `signals`. #}
{% macro runs_of(flagged) -%}
    select
        {{ series_labels() }}, 'pooled' as method,
        max(municipalities) as municipalities, bool_and(has_all_municipalities) as has_all_municipalities,
        min(week_start) as start_date, max(end_date) as end_date, count(*)::integer as weeks,
        sum(observed_deaths)::integer as observed_deaths, sum({{ exact('late_deaths') }})::double as late_deaths,
        max(z_score) as peak_z_score, bool_or(is_provisional) as is_provisional
    from (
        -- Within a run, the week's number less its rank stays the same.
        select *, 52 * year + week - row_number() over (partition by area_code, sex, age_group order by week_start) as run
        from {{ flagged }} as flagged
    ) as numbered
    group by {{ series_labels() }}, run
{%- endmacro %}
