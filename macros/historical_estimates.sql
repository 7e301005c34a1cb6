{#
    Ends a query that has the CTE `totals`, with `slots` of 'mean' and perhaps 'rate' (each_slot.sql).
    An estimate is the mean of the k reference years. The prediction interval of m years is
    mean ± t(k − 1) × s × √(1/m + 1/k), and never narrower than the exact interval of a count.
#}
{% macro historical_estimates(slots) -%}
with_spans as (
    select
        totals.*,
        spans.repeats
    from totals
    inner join {{ ref('int_spans') }} as spans on totals.span_number = spans.span_number
),

summarised as (
    {% for slot in slots %}
        select
            {{ as_method("'historical_%s'" % slot) }} as method,
            span_number,
            area_code,
            sex,
            age_group,
            municipalities,
            observed_deaths,
            repeats,
            {{ slot_count(slot) }} as years,
            {{ slot_mean(slot) }} as expected_deaths,
            {{ slot_deviation(slot, 'expected_deaths') }} as deviation,
            repeats / years as time_ratio,
            {{ rounded('expected_deaths / time_ratio', 5) }} as reference_deaths
        from with_spans
        {{ 'where has_rates' if slot == 'rate' }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

bounded as (
    select
        summarised.*,
        student_t.quantile_975 * summarised.deviation
        * sqrt(1 / summarised.repeats + 1 / summarised.years) as half_width,
        coalesce(count_limits.fewest, {{ large_count_limit('expected_deaths', -1) }}) as fewest,
        coalesce(count_limits.most, {{ large_count_limit('expected_deaths + time_ratio', 1) }})
            as most
    from summarised
    left join {{ ref('student_t') }} as student_t
        on least(summarised.years - 1, 40) = student_t.degrees_of_freedom
    left join {{ ref('count_limits') }} as count_limits
        on
            summarised.years = count_limits.years
            and summarised.repeats = count_limits.repeats
            and (floor(summarised.reference_deaths) + ceil(summarised.reference_deaths))::integer
            = count_limits.half_deaths
)

select
    method,
    span_number,
    area_code,
    sex,
    age_group,
    municipalities,
    observed_deaths,
    expected_deaths,
    if(years > 1, greatest(least(expected_deaths - half_width, fewest), 0), null)
        as predicted_lower,
    if(years > 1, greatest(expected_deaths + half_width, most), null) as predicted_upper
from bounded
{%- endmacro %}
