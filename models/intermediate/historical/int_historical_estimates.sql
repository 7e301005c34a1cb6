-- The mean of the k reference years, with mean ± t(k − 1) × s × √(1/m + 1/k) as the prediction
-- interval of m years. It is never narrower than the exact interval of a count.
with totals as (
    select * from {{ ref('int_historical_totals') }}
    union all by name
    select * from {{ ref('int_historical_town_totals') }}
),

spans as (
    select * from {{ ref('int_spans') }}
),

rate_areas as (
    select * from {{ ref('int_rate_areas') }}
),

student_t as (
    select * from {{ ref('student_t') }}
),

count_limits as (
    select * from {{ ref('count_limits') }}
),

with_spans as materialized (
    select
        totals.* replace (totals.has_rates and rate_areas.area_code is not null as has_rates),
        spans.repeats
    from totals
    inner join spans on totals.span_number = spans.span_number
    left join rate_areas on totals.area_code = rate_areas.area_code
),

summarised as (
    {% for slot in ['mean', 'rate'] %}
        select
            'historical_{{ slot }}' as method,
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
        {{ 'union all' if slot == 'mean' else 'where has_rates' }}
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
    left join student_t on least(summarised.years - 1, 40) = student_t.degrees_of_freedom
    left join count_limits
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
