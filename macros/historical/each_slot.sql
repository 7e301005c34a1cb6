{#
    The historical baselines keep each reference year in a column of its own, called a slot, since
    as rows their roll-ups would be five times the size. This repeats an expression for each slot:

        {{ each_slot('sum(mean_#) as mean_#') }}

    becomes, with five reference years,

        sum(mean_1) as mean_1, sum(mean_2) as mean_2, ... sum(mean_5) as mean_5

    mean_1 is what the first reference year alone would expect, and rate_1 the same at the
    population of the predicted year. A slot without a year is null.
#}
{% macro each_slot(expression, separator=', ') -%}
    {%- set years = var('reference_last_year') | int - var('reference_first_year') | int + 1 -%}
    {#- A forecast backtest always looks back five years. -#}
    {%- for slot in range(1, [years, 5] | max + 1) -%}
        {{ expression | replace('#', slot) }}{{ separator if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{# The sum of `value` over the rows whose `slot` is the one being written. #}
{% macro total_in_each_slot(value, slot) -%}
    {{ each_slot('sum(if(%s = #, %s, 0)) as slot_#' % (slot, value)) }}
{%- endmacro %}

{# What every roll-up of cells sums. #}
{% macro sum_slots() -%}
    {{ each_slot(exact('sum(mean_#)') ~ ' as mean_#') }},
    {{ each_slot(exact('sum(rate_#)') ~ ' as rate_#') }},
    sum(observed_deaths)::integer as observed_deaths,
    bool_and(has_rates) as has_rates
{%- endmacro %}

{# The number, mean and standard deviation of the slots that have a year. #}
{% macro slot_count(prefix) -%}
    ({{ each_slot('(%s_# is not null)::integer' % prefix, ' + ') }})
{%- endmacro %}

{% macro slot_mean(prefix) -%}
    ({{ each_slot('coalesce(%s_#::double, 0)' % prefix, ' + ') }}) / nullif({{ slot_count(prefix) }}, 0)
{%- endmacro %}

{% macro slot_deviation(prefix, mean) -%}
    {%- set gap = '(%s_#::double - %s)' % (prefix, mean) -%}
    sqrt(({{ each_slot('coalesce(%s * %s, 0)' % (gap, gap), ' + ') }}) / greatest({{ slot_count(prefix) }} - 1, 1))
{%- endmacro %}
