with notices as (
    select * exclude (message) from {{ ref('load_notices') }}
    union
    select * from {{ ref('int_input_notices') }}
    union
    select * from {{ ref('int_population_notices') }}
    union
    select * from {{ ref('int_period_notices') }}
    union
    select * from {{ ref('int_baseline_notices') }}
    union
    select * from {{ ref('int_heat_notices') }}
    union
    select * from {{ ref('int_temperature_notices') }}
    union
    select * from {{ ref('int_town_population_notices') }}
    union
    select * from {{ ref('int_why_notices') }}
)

-- Two notices may differ only in what their words leave out.
select distinct on (subject, message)
    severity,
    subject,
    in_english(code, message_values::varchar) as message,
    code,
    message_values::varchar as message_values
from notices
order by subject, message, severity, code, message_values
