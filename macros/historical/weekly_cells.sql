{#
    A query with one row per design, week and cell: observed_deaths, late_deaths, and the slots of
    each_slot.sql. It reads published tables only, so that views can be made of it.
#}
{% macro historical_weekly_cells(designs="design = 'published'") -%}
select
    weeks.design, deaths.span_number, deaths.cell_number, cells.province_code, cells.sex, cells.age_from,
    weeks.year, weeks.week, weeks.municipalities,
    (deaths.deaths + coalesce(adjusted.observed, 0))::integer as observed_deaths,
    coalesce(adjusted.late, 0) as late_deaths,
    {{ each_slot('(coalesce(reference.slot_#, 0) + coalesce(adjusted.slot_#, 0)) * weeks.scale_# as mean_#') }},
    {{ each_slot('mean_# * growth.growth_# as rate_#') }},
    growth.year is not null as has_rates
from {{ ref('stored_deaths_weekly') }} as deaths
inner join {{ ref('stored_cells') }} as cells on deaths.cell_number = cells.cell_number
inner join (
    select
        design, span_number, year, week, province_code, municipalities, reference_set,
        {{ each_slot('max(case when slot = # then scale end) as scale_#') }}
    from {{ ref('historical_weeks') }}
    inner join {{ ref('stored_spans') }} using (span_number)
    where {{ designs }}
    group by design, span_number, year, week, province_code, municipalities, reference_set
) as weeks on deaths.span_number = weeks.span_number and cells.province_code = weeks.province_code
left join (
    select reference_set, week, cell_number, {{ each_slot('sum(case when slot = # then deaths end)::double as slot_#') }}
    from {{ ref('stored_deaths_weekly') }}
    inner join (
        select distinct reference_set, slot, spans.week, spans.span_number
        from (select distinct reference_set, slot, reference_year from {{ ref('historical_weeks') }} where {{ designs }}) as years
        inner join {{ ref('stored_spans') }} as spans on years.reference_year = spans.year
    ) as sources using (span_number)
    group by reference_set, week, cell_number
) as reference
    on weeks.reference_set = reference.reference_set and weeks.week = reference.week and deaths.cell_number = reference.cell_number
left join (
    select
        design, span_number, cell_number, max(case when slot = 0 then deaths end) as observed,
        max(case when slot = -1 then deaths end) as late, {{ each_slot('max(case when slot = # then deaths end) as slot_#') }}
    from {{ ref('historical_adjustments') }}
    group by design, span_number, cell_number
) as adjusted
    on weeks.design = adjusted.design and deaths.span_number = adjusted.span_number and deaths.cell_number = adjusted.cell_number
left join ({{ growth_by_slot() }}) as growth
    on weeks.design = growth.design and weeks.year = growth.year and deaths.cell_number = growth.cell_number
{%- endmacro %}

{% macro growth_by_slot() -%}
    select design, year, cell_number, {{ each_slot('max(case when slot = # then growth end) as growth_#') }}
    from {{ ref('historical_growth') }}
    group by design, year, cell_number
{%- endmacro %}

{# A query for both historical baselines by week, in the columns of `estimate_columns`. #}
{% macro historical_weekly_estimates() -%}
{% set totals -%}
(
    select
        by_class.area_code, by_class.area_level, by_class.area_name, span_number, series.series_number,
        series.sex, series.age_group, series.age_from, series.age_to, 1 as repeats,
        min(by_class.municipalities) as municipalities,
        min(by_class.municipalities) = min(towns) as has_all_municipalities,
        sum(observed_deaths)::integer as observed_deaths, sum(late_deaths)::double as late, min(regions) as regions,
        {{ each_slot('sum(mean_#) as mean_#, sum(rate_#) as rate_#') }},
        bool_and(by_class.has_rates and series.has_rates) as has_rates
    from (
        select
            area_code, area_level, area_name, towns, regions, span_number, sex, age_from,
            sum(municipalities)::integer as municipalities, sum(observed_deaths) as observed_deaths,
            sum({{ exact('late_deaths') }}) as late_deaths, {{ each_slot('sum(mean_#) as mean_#, sum(rate_#) as rate_#') }},
            bool_and(has_rates) as has_rates
        from ({{ historical_weekly_cells() }}) as cells
        inner join (
            select
                area_code, area_level, area_name, province_code,
                sum(count(*)) over whole as towns, count(distinct min(region_code)) over whole as regions
            from {{ ref('area_towns') }}
            inner join {{ ref('coverage') }} using (municipality_code)
            where area_level in ('country', 'region', 'province')
            group by area_code, area_level, area_name, province_code
            window whole as (partition by area_code, area_level, area_name)
        ) as members using (province_code)
        group by area_code, area_level, area_name, towns, regions, span_number, sex, age_from
    ) as by_class
    inner join (
        select series.*, strata.sex as class_sex, strata.age_from as class_from
        from {{ ref('stored_series') }} as series
        inner join {{ ref('coverage_by_stratum') }} as strata
            on series.sex in (strata.sex, 'all') and strata.age_from between series.age_from and coalesce(series.age_to, 999)
        where series.is_historical
    ) as series
        on by_class.area_code = series.area_code and by_class.sex = series.class_sex and by_class.age_from = series.class_from
    group by
        by_class.area_code, by_class.area_level, by_class.area_name, span_number, series.series_number,
        series.sex, series.age_group, series.age_from, series.age_to
)
{%- endset %}
select
    method, series_number, span_number, area_code, area_level, area_name, sex, age_group, age_from, age_to,
    municipalities, has_all_municipalities,
    {{ estimate_columns() }},
    null::double as expected_lower, null::double as expected_upper,
    round(late, 4) as late_deaths,
    round({{ late_deaths_sd('late', 'national_sd', 'regions') }}, 4) as late_deaths_sd
from ({{ with_historical_limits(totals, ['mean', 'rate']) }}) as estimates
cross join (select coalesce(max(relative_sd), 0) as national_sd from {{ ref('late_registration_by_day') }}) as doubt
{%- endmacro %}
