select
    event_date,
    event_name
from {{ ref('events') }}
