{#
    `excess_for` by the means of earlier years. They follow the rules of macros/historical/, and differ only in
    their years. Each row of the answer is a period of its own, and rests on the towns that reported all of it.
#}
{% macro mean_steps() %}
{%- set first, last = shared_constants().eurostat_years -%}
{%- set recent = shared_constants().recent_years -%}
{%- set years_of_pieces -%}
    select period_name, year, reference_year
    from (
        select pieces.period_name, pieces.year, earlier.year as reference_year
        from pieces
        inner join calendar as earlier on earlier.year < pieces.year and earlier.month_day between pieces.first_day and pieces.last_day
        group by pieces.period_name, pieces.year, earlier.year
        having (
            bool_or(earlier.is_reference_year)
            or bool_and(earlier.is_covered or not list_contains(pieces.month_days, earlier.month_day))
        ) and case pieces.period_name.method
            when 'historical_mean' then bool_or(earlier.is_reference_year) and pieces.year > (select reference.last_year from reference)
            when 'eurostat' then earlier.year between {{ first }} and {{ last }}
            else not bool_or(earlier.is_excluded)
        end
    ) as usable
    qualify case period_name.method
        when 'historical_mean' then true
        when 'eurostat' then count(*) over piece = {{ last - first + 1 }}
        else count(*) over piece >= {{ recent }} and row_number() over (partition by period_name, year order by reference_year desc) <= {{ recent }}
    end
{%- endset -%}
{{ excess_steps() }},
reference as (select min(year) as first_year, max(year) as last_year from calendar where is_reference_year),
methods as (
    select method from (select unnest({{ baselines()[2:] }}) as method) as means
    cross join question
    where question.chosen in (method, 'all')
),

spans as materialized (
    select
        time_part, min(calendar_date) as first_date, max(calendar_date) as last_date, count(*)::integer as days,
        bool_or(is_provisional) as is_provisional, coalesce(max(relative_sd), 0) as national_sd,
        coalesce(round(avg(times) filter (where month_day != 229), 3), 1) as repeats
    from (
        select *, count(*) over (partition by time_part, month_day) as times
        from ({{ excess_days('(select * from calendar where is_covered)') }}) as days
        inner join calendar using (calendar_date)
        left join late_registration_by_day using (calendar_date)
    ) as known
    group by time_part
),

periods as (
    select struct_pack(method, time_part) as period_name, first_date, last_date from spans cross join methods
),

{{ period_days('periods', 'calendar', 'first_date', 'last_date', years_of_pieces | replace('over piece', 'over (partition by period_name, year)')) }},

-- A period that lacks the reference years of one of its own has no answer. A slot is a reference year's place in order.
weights as materialized (
    select period_name.method as method, period_name.time_part as time_part, source_date, slot, sum(weight) as weight
    from (
        select *, dense_rank() over (partition by period_name, year order by reference_year nulls first) - 1 as slot
        from period_days
        where period_name not in (
            select pieces.period_name from pieces anti join piece_years using (period_name, year)
        )
    ) as slotted
    group by period_name, source_date, slot
),

-- Towns without a gap all count alike, so they are summed first.
members as materialized (
    select
        towns.*, coverage.has_reference_years,
        case when municipality_code in (select coverage_gaps.municipality_code from coverage_gaps) or not coverage.has_reference_years
            then municipality_code else '' end as member
    from towns
    inner join coverage using (municipality_code)
),

-- In a reference year, other years stand in for a gap.
lacking as (
    select distinct weights.method, weights.time_part, gaps.municipality_code as member
    from (select distinct method, time_part, source_date, slot = 0 as is_own from weights) as weights
    inner join calendar on weights.source_date = calendar.calendar_date
    inner join (select * from coverage_gaps semi join towns using (municipality_code)) as gaps
        on weights.source_date between gaps.start_date and gaps.end_date
    where weights.is_own or not calendar.is_reference_year
),

counting as materialized (
    select method, time_part, slots, members.*
    from (select method, time_part, max(slot) as slots from weights group by method, time_part) as answered
    cross join (
        select area_part, member, count(*) as towns, list(distinct region_code) as regions
        from members
        where has_reference_years
        group by area_part, member
    ) as members
    anti join lacking using (method, time_part, member)
),

daily as (
    select
        area_part, member, sex_part, age_part, death_date, sum(deaths.deaths) as deaths,
        sum(deaths.deaths * members.reported_last_day::integer) as of_reporting
    from (
        select deaths_daily.municipality_code, death_date, sex, age_from, deaths::decimal(18, 4) as deaths
        from deaths_daily
        left join coverage_gaps as gaps
            on deaths_daily.municipality_code = gaps.municipality_code and death_date between gaps.start_date and gaps.end_date
        where gaps.municipality_code is null
        union all
        select municipality_code, death_date, sex, age_from, deaths::decimal(18, 4) from stand_in_deaths_by_class
    ) as deaths
    inner join members using (municipality_code)
    inner join classes on deaths.sex = classes.stratum_sex and deaths.age_from = classes.age_from
    where death_date in (select weights.source_date from weights)
    group by area_part, member, sex_part, age_part, death_date
),

sums as (
    select
        method, {{ part_keys() }},
        sum(daily.deaths) filter (where slot = 0) as observed,
        sum(daily.of_reporting::integer * {{ exact('late.share_to_come') }}) filter (where slot = 0) as late,
        {{ each_slot('sum(daily.deaths * weights.weight::decimal(4, 1)) filter (where slot = #) as slot_#') }}
    from daily
    inner join weights on daily.death_date = weights.source_date
    semi join counting using (method, time_part, area_part, member)
    left join late_registration_by_day as late on daily.death_date = late.calendar_date
    group by method, {{ part_keys() }}
),

totals as (
    select
        method as asked_method, area_part, sex_part, age_part, spans.*,
        labels.area_order, labels.area_code, labels.area_name, labels.area_level,
        places.towns::integer as municipalities, places.towns = labels.towns as has_all_municipalities,
        coalesce(sums.observed, 0)::double as observed, coalesce(sums.late, 0)::double as late_so_far,
        late_so_far as late, {{ late_deaths_sd('late_so_far', 'national_sd', 'places.regions') }} as late_sd,
        {{ each_slot('case when # <= places.slots then coalesce(slot_#, 0) end as mean_#') }}
    from (
        select
            method, time_part, area_part, min(slots) as slots, sum(towns) as towns,
            len(list_distinct(flatten(list(regions)))) as regions
        from counting
        group by method, time_part, area_part
    ) as places
    cross join (select distinct sex_part, age_part from classes) as people
    inner join spans using (time_part)
    inner join ({{ part_sizes('towns', 'area_part, area_order, area_code, area_name, area_level') }}) as labels using (area_part)
    left join sums using (method, {{ part_keys() }})
),

faults as (
    select
        methods.method,
        case
            when not exists (select 1 from asked) then null
            when exists (
                select 1 from asked
                anti join weights on asked.time_part = weights.time_part and weights.method = methods.method
            ) then case
                when methods.method = 'recent_mean' then {{ refusal('no-from-without-recent-years') }}
                when methods.method = 'eurostat' then {{ refusal('no-from-without-years', {'first': first, 'last': last}) }}
                else coalesce(
                    {{ refusal('no-from-without-years', {'first': 'reference.first_year', 'last': 'reference.last_year'}) }},
                    {{ refusal('no-baseline-without-years') }}
                )
            end
            when methods.method not in (select counting.method from counting) then {{ refusal('no-from-in-part') }}
        end as message
    from methods
    cross join reference
)
{% endmacro %}

{% macro excess_by_mean() %}
with {{ mean_steps() }}
{{ excess_rows('(
    select
        * exclude (method, expected_deaths), asked_method as method, expected_deaths as mean,
        predicted_lower as fewest, predicted_upper as most, null::double as z, null::double as corrected_z
    from (%s) as limited
)' % with_historical_limits('totals', ['mean'], 'historical_limits')) }}
{% endmacro %}
