{# Stops at once on a var that would otherwise fail far from its cause. #}
{% macro check_vars() %}
    {% if execute %}
        {% set whole_numbers = {
            'reference_first_year': (2000, 2100),
            'reference_last_year': (var('reference_first_year') | int, 2100),
            'draws': (40, 100000),
            'small_area_harmonics': (0, 6),
            'most_stored_areas': (0, 2000),
            'provisional_days': (0, 366),
            'random_seed': (0, 2 ** 63 - 1),
        } %}
        {% if var('force_projection_year') is not none %}
            {% do whole_numbers.update({'force_projection_year': (2000, 2100)}) %}
        {% endif %}
        {% for name, (lowest, highest) in whole_numbers.items() %}
            {% if var(name) | int | string != var(name) | string or not lowest <= var(name) | int <= highest %}
                {% do refuse_var(name, 'a whole number from %d to %d' % (lowest, highest)) %}
            {% endif %}
        {% endfor %}
        {% for name in ['event_start', 'scenario_cutoff'] %}
            {% if not modules.re.fullmatch('\d{4}-\d\d-\d\d', var(name) | string) %}
                {% do refuse_var(name, 'a date such as 2020-02-26') %}
            {% endif %}
        {% endfor %}
        {% set groupings = ['province_and_age', 'province', 'age', 'none'] %}
        {% if var('small_area_grouping') not in groupings %}
            {% do refuse_var('small_area_grouping', 'one of ' ~ groupings | join(', ')) %}
        {% endif %}
        {% set designs = ['holdout', 'forecast', 'forecast_from_july'] %}
        {% if var('backtest_designs') | reject('in', designs) | list %}
            {% do refuse_var('backtest_designs', 'a list of some of ' ~ designs | join(', ')) %}
        {% endif %}
        {% if var('backtest') is not boolean %}
            {% do refuse_var('backtest', 'true or false') %}
        {% endif %}
    {% endif %}
{% endmacro %}

{% macro refuse_var(name, wanted) %}
    {% do exceptions.raise_compiler_error(
        'The var %s is %s. It must be %s.' % (name, var(name), wanted)
    ) %}
{% endmacro %}
