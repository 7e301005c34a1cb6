with totals as (
    select * from {{ ref('heat_by_period') }}
),

periods as (
    select * from {{ ref('int_spans') }}
    where row_kind = 'period'
),

series as (
    select * from {{ ref('int_heat_series') }}
),

area_provinces as (
    select * from {{ ref('int_area_provinces') }}
),

sizes as (
    select
        area_provinces.area_code,
        count(*) as provinces
    from area_provinces
    group by area_provinces.area_code
),

towns as (
    select
        area_provinces.area_code,
        periods.period_name,
        sum(if(gaps.lacks_every_day, 0, heat_towns.municipalities))::integer as municipalities,
        bool_and(gaps.span_number is null) as has_all_municipalities
    from {{ ref('int_heat_towns') }} as heat_towns
    cross join periods
    inner join area_provinces on heat_towns.province_code = area_provinces.province_code
    left join {{ ref('int_span_gaps') }} as gaps
        on heat_towns.group_number = gaps.group_number and periods.span_number = gaps.span_number
    semi join {{ ref('heat_curves') }} as curves on heat_towns.province_code = curves.province_code
    group by all
),

result as (
    select
        periods.period_name,
        periods.period_kind,
        periods.start_date,
        periods.end_date,
        totals.area_code,
        series.sex,
        series.age_group,
        series.age_from,
        series.age_to,
        towns.municipalities,
        towns.has_all_municipalities,
        totals.province_days::integer as province_days,
        periods.is_partial or totals.province_days < periods.days * sizes.provinces as is_partial,
        periods.end_date >= heat_end.first_provisional_date as is_provisional,
        strengths.strength,
        totals.days_hotter_than_fit::integer as days_hotter_than_fit,
        totals.observed_deaths::integer as observed_deaths,
    {% for kind in ['heat', 'cold'] %}
        round(totals.{{ kind }}_deaths, 4) as {{ kind }}_deaths,
        round(totals.{{ kind }}_lower, 4) as {{ kind }}_lower,
        round(totals.{{ kind }}_upper, 4) as {{ kind }}_upper,
        round({{ ratio('totals.%s_deaths' % kind, 'totals.observed_deaths') }}, 6)
            as {{ kind }}_fraction{{ ',' if not loop.last }}
    {% endfor %}
    from totals
    cross join {{ ref('int_heat_end') }} as heat_end
    inner join periods on totals.period_name = periods.period_name
    left join {{ ref('heat_strength') }} as strengths
        on
            year(periods.start_date) = strengths.year and year(periods.end_date) = strengths.year
            and not strengths.is_predicted
    inner join series on totals.series = series.series
    inner join sizes on totals.area_code = sizes.area_code
    inner join
        towns
        on totals.area_code = towns.area_code and totals.period_name = towns.period_name
)

{{ with_area_names('result') }}
