{# Observed against expected deaths for any dates, place, sex and ages, by any baseline. #}
{% macro create_excess_for() %}
{% set splits = time_splits() + ['sex', 'age', 'running'] %}
{% set chosen = chosen_baseline() %}
{% set queries = [
    (['pooled'], excess_by_model('pooled', pooled_tables())),
    (['pre_pandemic'], excess_by_model('pre_pandemic', pre_pandemic_tables())),
    (baselines()[2:], excess_by_mean()),
] %}
{% set text = by_each_baseline(chosen, queries, 'area_order, area_code, start_date, end_date, sex, min_age') %}
create macro excess_for(
    start_date, end_date, area := 'IT', sex := 'all', min_age := 0, max_age := null, split_by := null, baseline := 'pooled'
) as table (
    with the_towns as (select * from asked_towns(area, split_by, {{ splits }})),
    the_days as (select * from asked_days(start_date, end_date, split_by)),
    the_classes as (select * from asked_classes(sex, min_age, max_age, split_by)),
    {#- Empty for most questions, so that the planner drops the steps that read them. #}
    if_running as (select 1 where {{ split_word('running') }} != ''),
    if_earlier as (select 1 where {{ split_word('earlier_years') }} != ''),
    if_by_age as (select 1 where min_age::varchar != '0' or max_age is not null or {{ split_word('age') }} != ''),
    the_question as (
        select
            {{ checked_start('start_date', 'end_date') }} as first_asked,
            {{ split_word('time') }} as by_time,
            {{ split_word('running') }} != '' as is_running,
            {{ chosen }} as chosen,
            {{ split_fault(splits) }} as split_fault
    )
    select *, {{ stamp_columns() }} from query({{ if_own_file('excess_for', text) }})
)
{% endmacro %}

{% macro excess_steps() -%}
    question as materialized (select * from the_question),
    towns as materialized (select * from the_towns),
    asked as materialized (select * from the_days),
    classes as materialized (select * from the_classes)
{%- endmacro %}

{# Running totals and earlier years put a day into several parts, or add days that were not asked. #}
{% macro excess_days(known_days) %}
    select *, true as is_own from asked
    union all
    select asked.calendar_date, later.time_part, false as is_own
    from asked
    inner join (
        select distinct steps.time_part from asked as steps cross join if_running
    ) as later on asked.time_part < later.time_part
    union all
    select known.calendar_date, earlier.first_day as time_part, true as is_own
    from {{ known_days }} as known
    inner join (
        select
            (min(asked.calendar_date) - to_years(years.back::integer))::date as first_day,
            (max(asked.calendar_date) - to_years(years.back::integer))::date as last_day
        from asked
        cross join if_earlier
        cross join range(1, 50) as years (back)
        group by years.back
    ) as earlier on known.calendar_date between earlier.first_day and earlier.last_day
    qualify count(*) over (partition by earlier.first_day) = earlier.last_day - earlier.first_day + 1
{% endmacro %}

{#
    Ends the query of a baseline. `rows` have a part's labels, `method`, observed, late, late_sd, mean, fewest, most,
    z and corrected_z. `faults` says why each method cannot answer, which is an error unless all were asked for.
#}
{% macro excess_rows(rows) -%}
, first_fault as (
    select case
        when question.split_fault is not null then question.split_fault
        when faults.message is not null and not exists (select 1 from asked) and question.first_asked <= data.last_date
            and question.chosen != 'all' then faults.message
        when not exists (select 1 from asked) then {{ refusal('no-from-without-data', {'last': 'data.last_date'}) }}
        when question.is_running and question.by_time in ('', 'earlier_years') then {{ refusal('no-by-step') }}
        when question.chosen != 'all' then faults.message
    end as message
    from question
    cross join faults
    cross join build_info as data
)
select
    area_code, area_name, area_level, parts.first_date as start_date, parts.last_date as end_date, days, is_provisional,
    sex_part as sex, youngest as min_age, oldest as max_age, municipalities,
    observed::integer as observed_deaths,
    round(mean, 4) as expected_deaths,
    {{ excess_figures().excess_deaths }} as excess_deaths,
    round(observed - most, 4) as excess_lower,
    round(observed - fewest, 4) as excess_upper,
    {{ excess_figures().p_score }} as p_score,
    z as z_score,
    round(late, 4) as late_deaths,
    round(late_sd, 4) as late_deaths_sd,
    {{ corrected_columns() }},
    method,
    has_all_municipalities,
    corrected_z as corrected_z_score,
    {{ columns_of(corrected_p_score()) }},
    round(fewest, 4) as usual_lower,
    round(most, 4) as usual_upper,
    area_order
from {{ rows }} as parts
inner join {{ part_ages('classes') }} as people using (sex_part, age_part)
where method in (select faults.method from faults where faults.message is null)
{{ raise_fault() }}
{%- endmacro %}
