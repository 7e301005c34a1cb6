with strata as (
    select * from {{ ref('load_strata') }}
),

classes as (
    select * from {{ ref('age_classes') }}
)

select
    strata.sex,
    strata.age_from,
    classes.age_to,
    strata.is_covered
from strata
inner join classes on strata.age_from = classes.age_from
