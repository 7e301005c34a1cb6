{% set false_discovery_rate = 0.025 %}

with tests as (
    select * from {{ ref('signal_tests') }}
),

areas as (
    select * from {{ ref('int_areas') }}
),

-- Benjamini and Hochberg's adjustment, over the areas of one level in a week, sex and age group.
ranked as (
    select
        tests.span_number,
        tests.area_code,
        tests.sex,
        tests.age_group,
        tests.z_score,
        tests.corrected_z_score,
        tests.p_value,
        areas.area_level,
        tests.p_value / cume_dist() over (
            partition by tests.span_number, tests.sex, tests.age_group, areas.area_level
            order by tests.p_value
        ) as scaled
    from tests
    inner join areas on tests.area_code = areas.area_code
)

select
    * exclude (area_level, scaled),
    min(scaled) over (
        partition by span_number, sex, age_group, area_level order by p_value desc
    ) as adjusted_p_value,
    adjusted_p_value < {{ false_discovery_rate }} as is_flagged
from ranked
