{# Which days: one row per day of the data between two dates, with the first day of its part. #}
{% macro create_asked_days() %}
create macro asked_days(start_date, end_date, split_by) as table ({{ asked_days_query() }})
{% endmacro %}

{% macro asked_days_query() %}
select
    calendar.calendar_date,
    case {{ split_word('time') }}
        when 'day' then calendar.calendar_date
        {%- for unit in ['week', 'month', 'year'] %}
        when '{{ unit }}' then date_trunc('{{ unit }}', calendar.calendar_date)::date
        {%- endfor %}
        else try_cast(start_date as date)
    end as time_part
from calendar
where calendar.is_covered
    and calendar.calendar_date between try_cast(start_date as date) and try_cast(end_date as date)
{% endmacro %}
