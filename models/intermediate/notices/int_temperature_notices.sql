with given as (
    select * from {{ ref('load_temperatures') }}
),

labels as (
    select * from {{ ref('int_area_labels') }}
),

unknown_codes as (
    select distinct given.province_code
    from given
    anti join {{ ref('provinces') }} as listed on given.province_code = listed.province_code
    anti join labels on given.province_code = labels.area_code
),

borrowed as (
    select
        temperatures.date,
        format('{} ({} from {})', labels.label, stand_ins.province_code, stand_ins.stand_in_code)
            as pair
    from {{ ref('int_temperatures') }} as temperatures
    inner join {{ ref('int_temperature_stand_ins') }} as stand_ins
        on temperatures.province_code = stand_ins.province_code
    inner join labels on temperatures.province_code = labels.area_code
    anti join given
        on temperatures.province_code = given.province_code and temperatures.date = given.date
),

notices as (
    select
        'warning' as severity,
        'The temperatures of unknown province codes are left out: ' || {{ few('province_code') }}
        || '. Use ISTAT''s codes, such as 058 for Roma.' as message
    from unknown_codes
    having count(*) > 0

    union all

    select
        'info' as severity,
        'On days without a temperature of their own, between ' || min(date) || ' and ' || max(date)
        || ', these take that of the nearest province of the other code list: '
        || {{ few('pair') }} || '.' as message
    from borrowed
    having count(*) > 0
)

select
    severity,
    'temperatures' as subject,
    message
from notices
