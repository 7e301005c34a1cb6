-- Each sex and class: the inner part of every grid that includes zeros.
with classes as (
    select * from {{ ref('age_classes') }}
),

sexes as (
    select unnest(['male', 'female']) as sex
)

select
    sexes.sex,
    classes.age_from,
    classes.age_to,
    classes.ten_year_group
from sexes
cross join classes
