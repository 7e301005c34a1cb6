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
        {{ phrase('borrowed-from', {
            'name': 'labels.label',
            'province': 'stand_ins.province_code',
            'lender': 'stand_ins.stand_in_code',
        }) }} as pair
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
        {{ notice('temperatures-unknown-codes', {'provinces': each('province_code')}) }}
    from unknown_codes
    having count(*) > 0

    union all

    select
        'info' as severity,
        {{ notice('temperatures-borrowed', {
            'first': 'min(date)',
            'last': 'max(date)',
            'pairs': 'list_sort(list(distinct pair))',
        }) }}
    from borrowed
    having count(*) > 0
)

select
    severity,
    'temperatures' as subject,
    code,
    message_values
from notices
