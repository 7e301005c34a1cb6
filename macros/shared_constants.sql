{# The library's thresholds, from warehouse/shared_constants.py. dbt's parse and the linter have
   no database, and any value will do for them. #}
{% macro shared_constants() %}
    {% if execute and run_query is defined %}
        {{ return(fromjson(run_query('select shared_constants()')[0][0])) }}
    {% endif %}
    {{ return({
        'level': {'percent': 0, 'tail': 0, 'z': 0},
        'refusals': {},
        'count_limits': [0, 0, 0],
        'henrys_age_groups': [''],
        'share_error_kept': 0,
        'eurostat_years': [0, 0],
        'recent_years': 0,
        'longest_lag': 0,
        'fewest_heat_deaths': 0,
        'fewest_heat_provinces': 0,
        'student_t': [0],
    }) }}
{% endmacro %}

{# Of every interval: `percent`, the chance of one `tail`, and its normal quantile `z`. #}
{% macro confidence() %}
    {{ return(shared_constants().level) }}
{% endmacro %}

{# Those of `excess_for`: two models, and then the means of earlier years. #}
{% macro baselines() %}
    {{ return(['pooled', 'pre_pandemic', 'historical_mean', 'eurostat', 'recent_mean']) }}
{% endmacro %}

{% macro time_splits() %}
    {{ return(['day', 'week', 'month', 'year', 'earlier_years']) }}
{% endmacro %}

{% macro shock_scopes() %}
    {{ return(['nation', 'stratum', 'region', 'province', 'cell']) }}
{% endmacro %}
