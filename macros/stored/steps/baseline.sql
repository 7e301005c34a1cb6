{# Which baseline. Each kind has a query of its own, and DuckDB reads only those that are asked for. #}
{% macro chosen_baseline() -%}
    one_of(replace(lower(trim(coalesce(baseline, 'pooled'))), '-', '_'), {{ baselines() + ['all'] }}, 'baseline')
{%- endmacro %}

{% macro unless_none_answers() -%}
    select * from answers
    union all by name
    select null::varchar as area_code from (select count(*) as found from answers) as counts
    where case when found > 0 then false else error({{ refusal('no-baseline-at-all') }}) end
{%- endmacro %}

{# The text to run. `queries` are pairs of baselines and the query that answers by them, with `area_order`. #}
{% macro by_each_baseline(chosen, queries, order) -%}
    'select * exclude (area_order) from (' || case when {{ chosen }} = 'all' then 'with answers as materialized (' else '' end
    || concat_ws(' union all '
        {%- for methods, query in queries -%}
        , case when {{ chosen }} in ('all', '{{ methods | join("', '") }}') then {{ on_one_line('(%s)' % query) }} end
        {%- endfor -%}
    )
    || case when {{ chosen }} = 'all' then {{ on_one_line(') ' ~ unless_none_answers()) }} else '' end
    || {{ on_one_line(') as answered order by %s, list_position(%s, method)' % (order, baselines())) }}
{%- endmacro %}
