{#
    A query that adds `method`, expected_deaths and its limits to `totals`, which has `repeats` and the `slots` of
    'mean' and perhaps 'rate' (each_slot.sql). An estimate is the mean of the k reference years. The prediction
    interval of m years is mean ± t(k − 1) × s × √(1/m + 1/k), and never narrower than the exact interval of a count.
#}
{% macro with_historical_limits(totals, slots, limits=none) -%}
{%- set limits = limits or ref('historical_limits') -%}
select
    summarised.*,
    case when summarised.years > 1 then greatest(least(
        expected_deaths - student.student_t * spread, coalesce(exact.fewest, {{ large_count_limit('expected_deaths', -1) }})
    ), 0) end as predicted_lower,
    case when summarised.years > 1 then greatest(
        expected_deaths + student.student_t * spread, coalesce(exact.most, {{ large_count_limit('expected_deaths + time_ratio', 1) }})
    ) end as predicted_upper
from (
    select
        *,
        repeats / years as time_ratio,
        {{ slot_deviation('slot', 'expected_deaths') }} * sqrt(1 / repeats + 1 / years) as spread,
        {{ rounded('expected_deaths / time_ratio', 5) }} as reference_deaths
    from (
        select *, {{ slot_count('slot') }} as years, {{ slot_mean('slot') }} as expected_deaths
        from (
            select
                totals.*, methods.method,
                {{ each_slot(("case when methods.method = 'historical_mean' then mean_# else rate_# end" if slots[1:] else 'mean_#') ~ ' as slot_#') }}
            from {{ totals }} as totals
            inner join (values ('historical_{{ slots | join("'), ('historical_") }}')) as methods (method)
                on methods.method = 'historical_mean' {{ 'or totals.has_rates' if slots[1:] }}
        ) as by_method
    ) as averaged
) as summarised
left join (select distinct years, student_t from {{ limits }}) as student on summarised.years = student.years
left join {{ limits }} as exact
    on summarised.years = exact.years and summarised.repeats = exact.repeats
    and (floor(summarised.reference_deaths) + ceil(summarised.reference_deaths))::integer = exact.half_deaths
{%- endmacro %}

{# Ends a query that has the CTE `totals`, for periods. #}
{% macro historical_estimates(slots) -%}
with_repeats as (
    select totals.*, spans.repeats
    from totals
    inner join {{ ref('int_spans') }} as spans on totals.span_number = spans.span_number
)

select
    {{ as_method('method') }} as method, span_number, area_code, sex, age_group, municipalities,
    observed_deaths, expected_deaths, predicted_lower, predicted_upper
from ({{ with_historical_limits('with_repeats', slots) }}) as estimates
{%- endmacro %}
