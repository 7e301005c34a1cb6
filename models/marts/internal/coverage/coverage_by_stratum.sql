with strata as (
    select * from {{ ref('load_strata') }}
),

classes as (
    select * from {{ ref('age_classes') }}
),

surveillance as (
    select * from {{ ref('surveillance_age_groups') }}
    where not is_roll_up
)

select
    strata.sex,
    strata.age_from,
    classes.age_to,
    strata.is_covered,
    surveillance.age_from as surveillance_age_from,
    standard.standard_age_from,
    standard.standard_population
from strata
inner join classes on strata.age_from = classes.age_from
inner join {{ ref('int_standard_classes') }} as standard on strata.age_from = standard.age_from
asof inner join surveillance on strata.age_from >= surveillance.age_from
