with results as (
    {{ part_of(ref('int_fits'), 'diagnostics', beside='method') }}
),

age_groups as (
    select * from {{ ref('age_groups') }}
),

result as (
    select
        results.method,
        results.year as first_predicted_year,
        results.area_code,
        results.sex,
        results.age_group,
        age_groups.age_from,
        age_groups.age_to,
        results.parameter,
        results.value,
        results.converged
    from results
    inner join age_groups on results.age_group = age_groups.age_group
    union all by name
    select * from {{ ref('int_heat_diagnostics') }}
)

{{ with_area_names('result') }}
