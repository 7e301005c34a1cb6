with reference_years as (
    select
        *,
        count(*) over (partition by design, year) as years
    from {{ ref('int_reference_sets') }}
),

population as (
    select * from {{ ref('int_province_population') }}
),

growth as (
    select
        reference_years.design,
        reference_years.slot,
        reference_years.years,
        now.province_code,
        now.year,
        now.sex,
        now.age_from,
        -- A class that was empty has no rate, so its count stands.
        coalesce({{ ratio('now.population', 'earlier.population') }}, 1) as growth
    from population as now
    inner join reference_years on now.year = reference_years.year
    inner join population as earlier
        on
            reference_years.reference_year = earlier.year
            and now.province_code = earlier.province_code
            and now.sex = earlier.sex
            and now.age_from = earlier.age_from
)

select
    design,
    province_code,
    year,
    sex,
    age_from,
    {{ each_slot('max(if(slot = #, growth, null)) as growth_#') }}
from growth
group by all
having count(*) = max(years)
