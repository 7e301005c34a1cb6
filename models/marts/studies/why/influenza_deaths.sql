with days as (
    select
        flu.*,
        calendar.is_provisional
    from {{ ref('fit_influenza') }} as flu
    inner join {{ ref('calendar') }} as calendar on flu.calendar_date = calendar.calendar_date
),

seasons as (
    select
        series,
        season as first_year,
        min(calendar_date) filter (where deaths is not null) as start_date,
        max(calendar_date) filter (where deaths is not null) as end_date,
        count(deaths) < 364 as is_partial,
        -- A season is still running if it is the last with any activity, and lacks some days.
        bool_or(is_provisional) or (is_partial and season = max(season) over (partition by series))
            as is_unsettled,
        sum({{ exact('deaths') }})::double as total,
        {{ confidence().z }} * sum({{ exact('standard_error') }})::double as margin,
        if(
            count(usual_deaths + deaths) = count(deaths),
            sum({{ exact('usual_deaths') }}) filter (where deaths is not null), null
        )::double as usual
    from days
    group by series, season
    having margin > 0
)

select
    format('{}-{:02}', seasons.first_year, (seasons.first_year + 1) % 100) as season,
    series.age_group,
    series.age_from,
    series.age_to,
    seasons.start_date,
    seasons.end_date,
    round(seasons.total, 4) as influenza_deaths,
    round(greatest(seasons.total - seasons.margin, 0), 4) as influenza_lower,
    round(seasons.total + seasons.margin, 4) as influenza_upper,
    round(seasons.usual, 4) as usual_deaths,
    seasons.is_unsettled as is_provisional,
    seasons.is_partial
from seasons
inner join {{ ref('int_heat_series') }} as series on seasons.series = series.series
