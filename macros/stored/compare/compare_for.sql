{#
    One selection's observed over expected deaths, divided by another's. Each step has a row for both sides, 1 and 2.
    What is not given is the same on both, and is then split alike. What is given stays whole.
#}
{% macro create_compare_for() %}
{% set splits = time_splits()[:4] + ['sex', 'age'] %}
{% set chosen = chosen_baseline() %}
{% set is_rest = "coalesce(lower(versus_area::varchar) in ('rest', '[rest]', 'resto', '[resto]'), false)" %}
{% set has_days = '(versus_from is not null or versus_to is not null)' %}
{% set has_ages = '(versus_min_age is not null or versus_max_age is not null)' %}
{% set first, last = 'coalesce(versus_from::varchar, start_date::varchar)', 'coalesce(versus_to::varchar, end_date::varchar)' %}
{% set queries = [
    (['pooled'], compare_by_model('pooled', pooled_tables())),
    (['pre_pandemic'], compare_by_model('pre_pandemic', pre_pandemic_tables())),
    (baselines()[2:], compare_by_mean()),
] %}
create macro compare_for(
    start_date, end_date, area := 'IT', sex := 'all', min_age := 0, max_age := null, split_by := null, baseline := 'pooled',
    versus_from := null, versus_to := null, versus_area := null, versus_sex := null, versus_min_age := null, versus_max_age := null
) as table (
    with first_towns as (select * from asked_towns(area, split_by, {{ splits }})),
    {#- Null is all the data, which needs no search by name. #}
    named_towns as (select * from asked_towns(case when not {{ is_rest }} then versus_area end, null, []) where versus_area is not null and not {{ is_rest }}),
    if_same_area as (select 1 where versus_area is null),
    if_rest as (select 1 where {{ is_rest }}),
    first_days as (select * from asked_days(start_date, end_date, split_by)),
    second_days as (select * from asked_days({{ first }}, {{ last }}, case when not {{ has_days }} then split_by end)),
    first_classes as (select * from asked_classes(sex, min_age, max_age, split_by)),
    second_classes as (
        select * from asked_classes(
            coalesce(versus_sex, sex),
            case when {{ has_ages }} then versus_min_age::varchar else min_age::varchar end,
            case when {{ has_ages }} then versus_max_age::varchar else max_age::varchar end,
            concat_ws(',', case when versus_sex is null then {{ split_word('sex') }} end, case when not {{ has_ages }} then {{ split_word('age') }} end)
        )
    ),
    if_by_age as (select 1 where min_age::varchar != '0' or max_age is not null or {{ has_ages }} or {{ split_word('age') }} != ''),
    the_comparison as (
        select
            {{ checked_start('start_date', 'end_date') }} as first_asked,
            {{ checked_start(first, last) }} as versus_first_asked,
            versus_area is null or {{ is_rest }} as splits_area, not {{ has_days }} as splits_days,
            versus_sex is null as splits_sex, not {{ has_ages }} as splits_ages,
            {{ chosen }} as chosen,
            {{ split_fault(splits) }} as split_fault
    )
    select *, {{ stamp_columns() }} from query({{ if_own_file('compare_for', by_each_baseline(chosen, queries, 'area_order, area_code, start_date, sex, min_age')) }})
)
{% endmacro %}

{#
    Ends the query of a baseline. `sides` has each side's parts, with `method`, observed, shared, late, late_sd and mean.
    `shocks` has each pair's `shock_variance`, that of the log ratio beyond counting noise. `faults` is as in `excess_rows`.
#}
{% macro compared_rows() %}
, figures as (
    select
        pairs.*, one.method, one.first_date, one.last_date, two.first_date as versus_first, two.last_date as versus_last,
        one.is_provisional or two.is_provisional as is_provisional,
        {%- for side, prefix in [('one', ''), ('two', 'versus_')] %}
        {{ side }}.observed as {{ prefix }}observed, {{ side }}.late as {{ prefix }}late, {{ side }}.mean as {{ prefix }}mean,
        {{ side }}.municipalities as {{ prefix }}municipalities, {{ side }}.observed + {{ side }}.late as {{ prefix }}seen,
        {%- endfor %}
        one.has_all_municipalities and two.has_all_municipalities as has_all_municipalities,
        -- Deaths that lie in both sides cancel.
        greatest(1 - 2 * one.shared / (one.observed + two.observed + 1), 0) as unshared,
        greatest(shocks.shock_variance, 0) + pow(one.late_sd / (seen + 1), 2) + pow(two.late_sd / (versus_seen + 1), 2) as variance
    from pairs
    inner join sides as one on one.side = 1 and {{ of_pair('one') }}
    inner join sides as two on two.side = 2 and one.method = two.method and {{ of_pair('two', 'versus_') }}
    inner join shocks on pairs.pair = shocks.pair and one.method = shocks.method
    where one.mean > 0 and two.mean > 0 and one.method not in (select faults.method from faults where faults.message is not null)
),

first_fault as (
    select case
        when question.split_fault is not null then question.split_fault
        when not exists (select 1 from first_days) or not exists (select 1 from second_days)
            then {{ refusal('no-from-without-data', {'last': 'data.last_date'}) }}
        when not exists (select 1 from both_towns where side = 2) then {{ refusal('no-versus-rest') }}
        when not exists (select 1 from pairs) then {{ refusal('no-versus-itself') }}
        when question.chosen != 'all' then (select min(faults.message) from faults)
    end as message
    from comparison as question
    cross join build_info as data
)

select
    one.area_code, one.area_name, one.area_level, figures.first_date as start_date, figures.last_date as end_date,
    figures.sex_part as sex, people.youngest as min_age, people.oldest as max_age, municipalities,
    observed::integer as observed_deaths, round(late, 4) as late_deaths, round(mean, 4) as expected_deaths,
    {{ p_score('seen', 'mean') }} as corrected_p_score,
    two.area_code as versus_area_code, two.area_name as versus_area_name, two.area_level as versus_area_level,
    versus_first as versus_start_date, versus_last as versus_end_date,
    versus_sex_part as versus_sex, others.youngest as versus_min_age, others.oldest as versus_max_age, versus_municipalities,
    versus_observed::integer as versus_observed_deaths, round(versus_late, 4) as versus_late_deaths,
    round(versus_mean, 4) as versus_expected_deaths, {{ p_score('versus_seen', 'versus_mean') }} as versus_corrected_p_score,
    round(seen / mean / nullif(versus_seen / versus_mean, 0), 6) as ratio,
    round(lower, 6) as ratio_lower,
    round(1 / nullif(inverse_lower, 0), 6) as ratio_upper,
    case when lower > 1 then 'higher' when inverse_lower > 1 then 'lower' else 'unclear' end as verdict,
    method, is_provisional, has_all_municipalities, one.area_order
from (
    select
        *,
        {{ lowest_ratio('seen', 'versus_seen') }} * versus_mean / mean as lower,
        {{ lowest_ratio('versus_seen', 'seen') }} * mean / versus_mean as inverse_lower
    from figures
) as figures
inner join labels as one on one.side = 1 and figures.area_part = one.area_part
inner join labels as two on two.side = 2 and figures.versus_area_part = two.area_part
inner join ages as people on people.side = 1 and figures.sex_part = people.sex_part and figures.age_part = people.age_part
inner join ages as others on others.side = 2 and versus_sex_part = others.sex_part and versus_age_part = others.age_part
{{ raise_fault() }}
{% endmacro %}

{#
    The lower limit of the ratio of two counts' means. Given their sum the first is binomial, and Jeffreys' limit for it
    is a quantile of F, here by Paulson's approximation. The shocks' `variance` widens it in quadrature, on a log scale.
#}
{% macro lowest_ratio(above, below) -%}
    {%- set a, b = '(1 / (9 * %s + 4.5))' % above, '(1 / (9 * %s + 4.5))' % below -%}
    {%- set z2 = '(%s * unshared)' % (confidence().z ** 2) -%}
    case when {{ above }} >= 1 then ({{ above }} + 0.5) / ({{ below }} + 0.5) * exp(-sqrt({{ confidence().z ** 2 }} * variance + pow(3 * ln(
        ((1 - {{ a }}) * (1 - {{ b }}) + sqrt({{ z2 }} * ({{ a }} * pow(1 - {{ b }}, 2) + {{ b }} * pow(1 - {{ a }}, 2) - {{ a }} * {{ b }} * {{ z2 }})))
        / (pow(1 - {{ a }}, 2) - {{ a }} * {{ z2 }})
    ), 2))) else 0 end
{%- endmacro %}
