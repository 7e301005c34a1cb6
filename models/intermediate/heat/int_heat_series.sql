with known as (
    select * from {{ ref('int_known_groups') }}
),

age_groups as (
    select * from {{ ref('heat_age_groups') }}
)

select
    (row_number() over (order by known.age_group != 'all', known.sex, known.age_from) - 1)::integer
        as series,
    known.sex,
    known.age_group,
    known.age_from,
    known.age_to
from known
where
    known.age_group = 'all'
    or (known.sex = 'all' and known.age_group in (select age_groups.age_group from age_groups))
