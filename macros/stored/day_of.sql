{# The date, or an error that says why it is none. DuckDB would read 23-07-16 as a day of the year 23. #}
{% macro create_day_of() %}
{% set text = 'trim(value::varchar)' %}
{% set short = "replace(replace(%s, '/', '-'), '.', '-')" % text %}
create macro day_of(value, which) as case
    when {{ other_file_fault() }} is not null then error({{ other_file_fault() }})
    when value is null then error('Give both a first and a last day, such as ''2023-07-16'', ''2023-07-29''.')
    when try_strptime({{ short }}, '%y-%m-%d') != try_strptime({{ short }}, '%d-%m-%y') then error(
        'The ' || which || ' day, ' || {{ text }} || ', may be '
        || {{ in_words("try_strptime(%s, '%%y-%%m-%%d')" % short) }} || ' or '
        || {{ in_words("try_strptime(%s, '%%d-%%m-%%y')" % short) }}
        || '. Write the year first and in full, as in 2023-07-16.'
    )
    when typeof(value) = 'VARCHAR' and regexp_matches({{ text }}, '[T ](2[23]:\d\d)[\d:.]* ?(Z|UTC|[+-]00)') then error(
        'The ' || which || ' day, ' || {{ text }} || ', is a time in UTC, and may be the next day in '
        || 'Italy. Give the day alone.'
    )
    when year(try_cast(value as date)) >= 1000 then try_cast(value as date)
    when regexp_matches({{ text }}, '^\d{4}-\d\d?-\d\d?$') then error(
        'The ' || which || ' day, ' || {{ text }} || ', is not in the calendar. Check its month and day.'
    )
    else error(
        'The ' || which || ' day, ' || {{ text }} || ', is not a date with the year first, such as ''2023-07-16''.'
    )
end
{% endmacro %}
