{{ config(materialized='ephemeral') }}

select
    classes.age_from,
    standard.age_from as standard_age_from,
    standard.population as standard_population
from {{ ref('age_classes') }} as classes
asof inner join {{ ref('standard_population') }} as standard
    on classes.age_from >= standard.age_from
