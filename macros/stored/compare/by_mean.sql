{#
    A comparison by a mean of earlier years. A mean has no model of shocks, so the interval comes from how the two
    sides' ratio varied over the reference years. It is never narrower than the counting noise of those years makes it.
#}
{% macro compare_by_mean() %}
{%- set gap = '(one.mean_# / one.mean - two.mean_# / two.mean)' -%}
with {{ comparison_sides() }},

answers as materialized (
    {%- for side in [1, 2] %}
    (
        with the_towns as (select * exclude (side, is_shared) from both_towns where side = {{ side }}),
        the_days as (select calendar_date, time_part from both_days where side = {{ side }}),
        the_classes as (select * exclude (side, is_shared) from both_classes where side = {{ side }}),
        the_question as (select * from comparison),
        if_running as (select 1 where false),
        if_earlier as (select 1 where false),
        {{ mean_steps() }}
        select {{ side }} as side, asked_method as method, *, {{ slot_mean('mean') }} as mean from totals
        union all by name
        select method, message from faults
    ){{ ' union all' if loop.first }}
    {%- endfor %}
),

faults as (select method, message from answers where side is null),

sides as materialized (
    select answers.*, coalesce(counted.shared, 0) as shared
    from answers
    left join ({{ counted('both_towns', '(select *, 0 as share_to_come from both_days)', 'both_classes', pooled_tables(), has_sides=true) }}) as counted
        using (side, {{ part_keys() }})
    where side is not null
),

shocks as (
    select
        method, pair,
        greatest(
            pow({{ shared_constants().student_t }}[years - 1] / {{ confidence().z }}, 2) * squares / (years - 1) * (1 / repeats + 1 / years) - noise,
            noise * repeats / years
        ) as shock_variance
    from (
        select
            one.method, pairs.pair, least(one.repeats, two.repeats) as repeats,
            least({{ slot_count('one.mean') }}, {{ slot_count('two.mean') }}, {{ shared_constants().student_t | length }}) as years,
            {{ each_slot('coalesce(pow(%s, 2), 0)' % gap, ' + ') }} as squares,
            (1 / one.mean + 1 / two.mean) * greatest(1 - 2 * one.shared / (one.observed + two.observed + 1), 0) as noise
        from pairs
        inner join sides as one on one.side = 1 and {{ of_pair('one') }}
        inner join sides as two on two.side = 2 and one.method = two.method and {{ of_pair('two', 'versus_') }}
        where one.mean > 0 and two.mean > 0
    ) as spreads
    where years > 1
)
{{ compared_rows() }}
{% endmacro %}
