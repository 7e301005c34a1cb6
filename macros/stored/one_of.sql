{# The value, or an error that lists the ones that would work. #}
{% macro create_one_of() %}
create macro one_of(value, choices, what) as case
    when value is null or list_contains(choices, value) then value
    else error({{ refusal('no-choice', {
        'what': 'what', 'text': 'value', 'choices': "coalesce(array_to_string(list_sort(choices), ', '), 'none')"
    }) }})
end
{% endmacro %}
