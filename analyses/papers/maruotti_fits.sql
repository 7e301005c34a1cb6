-- Maruotti's model as fitted for each age group in Lombardy. Variable: area.
select
    age_group,
    age_from,
    age_to,
    parameter,
    value,
    converged,
    method
from {{ ref('model_diagnostics') }}
where
    method = 'negative_binomial'
    and area_code = find_area(coalesce(getvariable('area'), '03'), allow_towns := false)
order by age_from, parameter
