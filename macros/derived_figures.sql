{# The columns of a published table that follow from the others of their row. Its model selects
   them from here, and the published file computes them as they are read. #}
{% macro derived_columns(table) %}
    {% set summed = {
        'excess_deaths': 'round(observed_deaths - expected_deaths, 6)',
        'corrected_excess_deaths': 'round(observed_deaths + late_deaths - expected_deaths, 6)',
    } %}
    {% set explained = 'coalesce(from_heat, 0) + coalesce(from_cold, 0) + coalesce(from_influenza, 0)' %}
    {{ return({
        'deaths_daily': {'province_code': province_of('municipality_code')},
        'life_tables': {'death_rate': 'case when person_years > 0 then deaths / person_years else 0 end'},
        'weekly_mortality': summed,
        'daily_mortality': dict(summed, from_other='round(corrected_excess_deaths - (%s), 6)' % explained),
    }.get(table, {})) }}
{% endmacro %}

{# All that follows from an estimate and its intervals. #}
{% macro derived_figures() %}
    {{ return(dict(dict(excess_figures(), **ratio_figures()), **dict(corrected_figures(), **corrected_p_score()))) }}
{% endmacro %}

{% macro excess_figures() %}
    {{ return({
        'excess_deaths': 'round(observed_deaths - expected_deaths, 4)',
        'p_score': p_score('observed_deaths', 'expected_deaths'),
    }) }}
{% endmacro %}

{# A percentage of less than one expected death would run to thousands, and mean nothing. #}
{% macro p_score(observed, expected) -%}
    case when {{ expected }} >= 1 then round(100 * ({{ observed }} / {{ expected }}) - 100, 4) end
{%- endmacro %}

{% macro corrected_p_score() %}
    {{ return({'corrected_p_score': p_score('(observed_deaths + late_deaths)', 'expected_deaths')}) }}
{% endmacro %}

{% macro ratio_figures() %}
    {% set times = 'round(observed_deaths / nullif(%s, 0), %d)' %}
    {{ return({
        'smr': times % ('expected_deaths', 6),
        'smr_lower': times % ('observed_deaths - excess_lower', 4),
        'smr_upper': times % ('observed_deaths - excess_upper', 4),
        'excess_expectation_lower': 'round(observed_deaths - expected_upper, 4)',
        'excess_expectation_upper': 'round(observed_deaths - expected_lower, 4)',
        'smr_expectation_lower': times % ('expected_upper', 4),
        'smr_expectation_upper': times % ('expected_lower', 4),
    }) }}
{% endmacro %}

{# The doubt about late deaths is independent of the baseline's, so each side of the interval grows
   in quadrature. No release takes deaths away, so the lower end never falls. #}
{% macro corrected_figures() %}
    {% set side = 'excess_deaths + late_deaths %s sqrt(pow(excess_deaths - %s, 2) + pow(' ~ confidence().z ~ ' * late_deaths_sd, 2))' %}
    {{ return({
        'corrected_excess_deaths': 'round(excess_deaths + late_deaths, 4)',
        'corrected_excess_lower': 'round(greatest(%s, excess_lower), 4)' % (side % ('-', 'excess_lower')),
        'corrected_excess_upper': 'round(%s, 4)' % (side % ('+', 'excess_upper')),
    }) }}
{% endmacro %}

{# EuroMOMO's bands. #}
{% macro grade_figure() %}
    {% set bands = {'none': 2, 'low': 4, 'moderate': 7, 'high': 10, 'very_high': 15} %}
    {% set grade -%}
        case {% for name, highest in bands.items() %}when corrected_z_score <= {{ highest }} then '{{ name }}' {% endfor -%}
        else 'extraordinary' end
    {%- endset %}
    {{ return({'grade': grade}) }}
{% endmacro %}

{# One of those sets, in a select list. #}
{% macro columns_of(figures) -%}
    {% for name, expression in figures.items() -%}
        {{ expression }} as {{ name }}{{ ', ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro corrected_columns() -%}
    {{ columns_of(corrected_figures()) }}
{%- endmacro %}
