{# The date, or an error that says why it is none. DuckDB would read 23-07-16 as a day of the year 23. #}
{% macro create_day_of() %}
{% set text = 'trim(value::varchar)' %}
{% set short = "replace(replace(%s, '/', '-'), '.', '-')" % text %}
{% set typed = {'which': 'which', 'text': text} %}
create macro day_of(value, which) as case
    when {{ other_file_fault() }} is not null then error({{ other_file_fault() }})
    when value is null then error({{ refusal('no-from-missing') }})
    when try_strptime({{ short }}, '%y-%m-%d') != try_strptime({{ short }}, '%d-%m-%y') then error(
        {{ refusal('no-from-ambiguous', dict(
            typed,
            one=in_words("try_strptime(%s, '%%y-%%m-%%d')" % short),
            other=in_words("try_strptime(%s, '%%d-%%m-%%y')" % short)
        )) }}
    )
    when typeof(value) = 'VARCHAR' and regexp_matches({{ text }}, '[T ](2[23]:\d\d)[\d:.]* ?(Z|UTC|[+-]00)')
        then error({{ refusal('no-from-in-utc', typed) }})
    when year(try_cast(value as date)) >= 1000 then try_cast(value as date)
    when regexp_matches({{ text }}, '^\d{4}-\d\d?-\d\d?$') then error({{ refusal('no-from-impossible', typed) }})
    else error({{ refusal('no-from-unreadable', typed) }})
end
{% endmacro %}
