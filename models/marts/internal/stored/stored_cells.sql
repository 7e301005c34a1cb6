with provinces as (
    select distinct province_code from {{ ref('int_coverage') }}
),

strata as (
    select
        sex,
        age_from,
        ten_year_group,
        if(count(age_to) over ten_years = count(*) over ten_years, max(age_to) over ten_years, null)
            as ten_year_age_to
    from {{ ref('int_strata') }}
    window ten_years as (partition by sex, ten_year_group)
)

select
    (row_number() over (order by provinces.province_code, strata.age_from, strata.sex))::integer
        as cell_number,
    provinces.province_code,
    strata.*
from provinces
cross join strata
