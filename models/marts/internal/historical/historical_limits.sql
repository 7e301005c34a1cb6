select
    limits.years::integer as years,
    limits.repeats::double as repeats,
    limits.half_deaths::integer as half_deaths,
    limits.fewest,
    limits.most,
    student_t.quantile_975::double as student_t
from {{ ref('count_limits') }} as limits
inner join {{ ref('student_t') }} as student_t
    on least(limits.years - 1, 40) = student_t.degrees_of_freedom
