with rates as (
    {{ part_of(ref('fit_pooled'), 'pre_pandemic_rates') }}
)

select
    rates.year,
    rates.week,
    rates.sex,
    rates.age_from,
    rates.rate
from rates
semi join {{ ref('int_strata') }} as strata
    on rates.sex = strata.sex and rates.age_from = strata.age_from
