{#
    The two historical baselines. Each reference year has a slot, and each slot a column: mean_1
    is what the first reference year alone would expect, rate_1 the same at today's population.
    Columns rather than rows keep the roll-ups five times smaller. A slot without a year is null.
#}

{% macro reference_slots() %}
    {% set years = var('reference_last_year') | int - var('reference_first_year') | int + 1 %}
    {# The forecast backtest always looks back five years. #}
    {{ return(range(1, [years, 5] | max + 1) | list) }}
{% endmacro %}

{% macro totals_by_slot(value, slot_column) -%}
    {% for slot in [0] + reference_slots() %}
        sum(if({{ slot_column }} = {{ slot }}, {{ value }}, 0)) as slot_{{ slot }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# How each class has grown since each of its reference years. No row unless all are known. #}
{% macro population_growth(reference_years) %}
with reference_years as (
    select *, count(*) over (partition by year) as years from {{ reference_years }}
)

select
    now.province_code,
    now.year,
    now.sex,
    now.age_from,
    {% for slot in reference_slots() %}
        -- A class that was empty has no rate, so its count stands.
        max(coalesce({{ ratio('now.population', 'earlier.population') }}, 1))
        filter (where reference_years.slot = {{ slot }}) as growth_{{ slot }}{{ ',' if not loop.last }}
    {% endfor %}
from {{ ref('int_province_population') }} as now
inner join reference_years on now.year = reference_years.year
inner join {{ ref('int_province_population') }} as earlier
    on reference_years.reference_year = earlier.year
    and now.province_code = earlier.province_code
    and now.sex = earlier.sex
    and now.age_from = earlier.age_from
group by all
having count(*) = max(reference_years.years)
{% endmacro %}

{# Each province, week, sex and class of the years in `reference_years`, with its slots. #}
{% macro historical_weekly_cells(reference_years, growth) %}
with weeks as (
    select * from {{ ref('int_weeks') }}
),

-- Years with the same reference years share one pass over their deaths.
targets as (
    select
        year,
        min(year) over (partition by list(reference_year order by slot)) as reference_set
    from {{ reference_years }}
    group by year
),

reference_sets as (
    select targets.reference_set, chosen.reference_year, chosen.slot
    from {{ reference_years }} as chosen
    inner join targets on chosen.year = targets.year
    where targets.year = targets.reference_set
),

reference_deaths as (
    select
        reference_sets.reference_set,
        deaths.province_code,
        deaths.reported_through,
        deaths.week,
        deaths.sex,
        deaths.age_from,
        {{ totals_by_slot('deaths.deaths', 'reference_sets.slot') }}
    from {{ ref('int_deaths_weekly') }} as deaths
    inner join reference_sets on deaths.year = reference_sets.reference_year
    group by all
),

-- A reference week is scaled to the length of the week that it stands for.
target_weeks as (
    select
        targets.reference_set,
        weeks.year,
        weeks.week,
        greatest(weeks.end_date, max(reference.end_date)) as needs_reports_through,
        {% for slot in reference_slots() %}
            weeks.days / max(reference.days) filter (where reference_sets.slot = {{ slot }})
                as scale_{{ slot }}{{ ',' if not loop.last }}
        {% endfor %}
    from weeks
    inner join targets on weeks.year = targets.year
    inner join reference_sets on targets.reference_set = reference_sets.reference_set
    inner join weeks as reference
        on reference_sets.reference_year = reference.year and weeks.week = reference.week
    group by targets.reference_set, weeks.year, weeks.week, weeks.end_date, weeks.days
),

cells as (
    select
        reporting.province_code,
        target_weeks.year,
        target_weeks.week,
        strata.sex,
        strata.age_from,
        {% for slot in reference_slots() %}
            coalesce(sum(reference_deaths.slot_{{ slot }}::integer), 0)::integer
            * any_value(target_weeks.scale_{{ slot }}) as scaled_{{ slot }},
        {% endfor %}
        sum(reporting.municipalities)::integer as municipalities,
        coalesce(sum(observed.deaths), 0)::integer as observed_deaths
    from target_weeks
    inner join {{ ref('int_reporting_groups') }} as reporting
        on target_weeks.needs_reports_through <= reporting.reported_through
    cross join {{ ref('int_strata') }} as strata
    left join {{ ref('int_deaths_weekly') }} as observed
        on reporting.province_code = observed.province_code
        and reporting.reported_through = observed.reported_through
        and target_weeks.year = observed.year
        and target_weeks.week = observed.week
        and strata.sex = observed.sex
        and strata.age_from = observed.age_from
    left join reference_deaths
        on target_weeks.reference_set = reference_deaths.reference_set
        and reporting.province_code = reference_deaths.province_code
        and reporting.reported_through = reference_deaths.reported_through
        and target_weeks.week = reference_deaths.week
        and strata.sex = reference_deaths.sex
        and strata.age_from = reference_deaths.age_from
    group by all
)

select
    cells.province_code,
    cells.year,
    cells.week,
    cells.sex,
    cells.age_from,
    cells.municipalities,
    cells.observed_deaths,
    {% for slot in reference_slots() %}
        {{ exact('cells.scaled_%d' % slot) }} as mean_{{ slot }},
        {{ exact('cells.scaled_%d * growth.growth_%d' % (slot, slot)) }} as rate_{{ slot }},
    {% endfor %}
    growth.year is not null as has_rates
from cells
left join {{ growth }} as growth
    on cells.province_code = growth.province_code
    and cells.year = growth.year
    and cells.sex = growth.sex
    and cells.age_from = growth.age_from
{% endmacro %}

{% macro sum_slots() -%}
    {% for slot in reference_slots() %}
        sum(mean_{{ slot }})::decimal(18, 9) as mean_{{ slot }},
        sum(rate_{{ slot }})::decimal(18, 9) as rate_{{ slot }},
    {%- endfor %}
    sum(observed_deaths)::integer as observed_deaths,
    bool_and(has_rates) as has_rates
{%- endmacro %}

{# Ends a query: rolls `cells` up to every area, sex and age group, and gives both methods. #}
{% macro historical_estimates(cells, keys) %}
{% set key_list = keys | join(', ') %}
by_age as (
    select {{ key_list }}, province_code, municipalities, sex, age_group, {{ sum_slots() }}
    from {{ cells }}
    inner join {{ ref('int_age_group_classes') }} using (age_from)
    group by all
),

by_sex as (
    select * from by_age
    union all
    select {{ key_list }}, province_code, municipalities, 'all', age_group, {{ sum_slots() }}
    from by_age
    group by all
),

by_area as (
    select * rename (province_code as area_code) from by_sex
    union all
    select {{ key_list }}, area_code, sum(municipalities), sex, age_group, {{ sum_slots() }}
    from by_sex
    inner join {{ ref('int_area_provinces') }} using (province_code)
    where area_code != province_code
    group by all
),

rolled_up as (
    select * replace (
        has_rates and area_code in (select area_code from {{ ref('int_rate_areas') }}) as has_rates
    )
    from by_area
)

{{ reference_interval('rolled_up', keys, ['mean', 'rate']) }}
{% endmacro %}

{#
    The mean of the k reference years, with mean ± t(k − 1) × s × √(1/m + 1/k) as the prediction
    interval of m years. It is never narrower than the exact interval of a count.
#}
{% macro reference_interval(totals, keys, kinds) %}
select
    method,
    {{ keys | join(', ') }},
    area_code,
    sex,
    age_group,
    municipalities::integer as municipalities,
    observed_deaths::integer as observed_deaths,
    expected_deaths,
    if(years > 1, greatest(least(expected_deaths - half_width, fewest), 0), null) as predicted_lower,
    if(years > 1, greatest(expected_deaths + half_width, most), null) as predicted_upper
from (
    select
        spread.*,
        spread.repeats / spread.years as ratio,
        sqrt(1 / spread.repeats + 1 / spread.years) * student_t.quantile_975 * deviation as half_width,
        coalesce(limits.fewest, {{ count_quantile('expected_deaths', 'ratio', -1) }}) as fewest,
        coalesce(limits.most, {{ count_quantile('expected_deaths + ratio', 'ratio', 1) }}) as most
    from (
        {% for kind in kinds %}
            select
                'historical_{{ kind }}' as method,
                {{ keys | join(', ') }}, area_code, sex, age_group, municipalities, observed_deaths,
                {{ slot_count(kind) }} as years,
                {{ 'repeats' if 'period_name' in keys else '1::double as repeats' }},
                {{ slot_mean(kind) }} as expected_deaths,
                sqrt((
                    {% for slot in reference_slots() %}
                        coalesce(({{ kind }}_{{ slot }} - expected_deaths) * ({{ kind }}_{{ slot }} - expected_deaths), 0)
                        {{ '+' if not loop.last }}
                    {% endfor %}
                ) / nullif(years - 1, 0)) as deviation
            from {{ totals }}
            {% if 'period_name' in keys %}
                inner join {{ ref('int_periods') }} using (period_name)
            {% endif %}
            {{ 'where has_rates' if kind == 'rate' }}
            {{ 'union all' if not loop.last }}
        {% endfor %}
    ) as spread
    left join {{ ref('student_t') }} as student_t
        on least(spread.years - 1, 40) = student_t.degrees_of_freedom
    {% set deaths = 'round(spread.expected_deaths * spread.years / spread.repeats, 5)' %}
    left join {{ ref('count_limits') }} as limits
        on spread.years = limits.years
        and spread.repeats = limits.repeats
        and (floor({{ deaths }}) + ceil({{ deaths }}))::integer = limits.half_deaths
)
{% endmacro %}

{# The 2.5th or 97.5th percentile of a large negative binomial count, by Cornish and Fisher. #}
{% macro count_quantile(mean, ratio, side) -%}
    ceil(
        {{ mean }} + {{ side }} * 1.959964 * sqrt(({{ mean }}) * (1 + {{ ratio }}))
        + 0.473576 * (1 + 2 * {{ ratio }}) - 0.5
    )
{%- endmacro %}

{% macro slot_count(prefix) -%}
    ({% for slot in reference_slots() %}({{ prefix }}_{{ slot }} is not null)::integer{{ ' + ' if not loop.last }}{% endfor %})
{%- endmacro %}

{% macro slot_mean(prefix) -%}
    ({% for slot in reference_slots() %}coalesce({{ prefix }}_{{ slot }}::double, 0){{ ' + ' if not loop.last }}{% endfor %})
    / nullif({{ slot_count(prefix) }}, 0)
{%- endmacro %}
