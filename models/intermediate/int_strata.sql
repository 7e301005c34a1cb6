-- Each sex and class that the deaths file speaks for: the inner part of every grid with zeros.
with strata as (
    select * from {{ ref('load_strata') }}
),

classes as (
    select * from {{ ref('age_classes') }}
)

select
    strata.sex,
    classes.age_from,
    classes.age_to,
    classes.ten_year_group
from strata
inner join classes on strata.age_from = classes.age_from
where strata.is_covered
