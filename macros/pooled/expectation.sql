{#
    `pooled`'s expected deaths and their variance, by the sums of `mortality.baselines.pooled.totals`.
    Each macro is a query over the relations that it is given, by name or as text. `excess_for` names
    them. The views of many own areas paste them in, so that a filter reaches every table.

    A town counts on each day that it reported. A segment is the days of a year with the same towns.
#}

{# `part_days`, which has calendar_date and time_part, with what the baseline knows of each day. #}
{% macro days_with_factors(part_days, tables) -%}
    select
        part_days.*, calendar.year, calendar.week, calendar.is_provisional, starts.segment,
        pooled_days.weight, pooled_days.deaths_a_day, pooled_days.years_learned,
        {{ exact('late.share_to_come') }} as share_to_come, late.relative_sd
    from {{ tables.calendar }} as calendar
    asof inner join ({{ segment_starts(tables) }}) as starts on calendar.calendar_date >= starts.segment
    inner join {{ part_days }} as part_days on calendar.calendar_date = part_days.calendar_date
    left join {{ tables.pooled_days }} as pooled_days on calendar.calendar_date = pooled_days.calendar_date
    left join {{ tables.late_registration_by_day }} as late on calendar.calendar_date = late.calendar_date
    where calendar.is_covered
{%- endmacro %}

{% macro segment_starts(tables) -%}
    select calendar_date as segment from {{ tables.calendar }} where month_day = 101
    union
    select unnest([gaps.start_date, gaps.end_date + 1]) from {{ tables.coverage_gaps }} as gaps
{%- endmacro %}

{% macro weeks_of(days, keys='time_part') -%}
    select
        {{ keys }}, year, segment, week, sum(weight) as days,
        sum(weight * deaths_a_day) / sum(sum(weight * deaths_a_day)) over (partition by {{ keys }}, segment) as week_share
    from {{ days }} as days
    group by {{ keys }}, year, segment, week
{%- endmacro %}

{#
    Each part's share of each unit. Shares add up to 1, so what its towns gain, the unit's others lose.
    A comparison has one more key, and gives `side` as 'side, '.
#}
{% macro shares_of(towns, segments, tables, side='') -%}
    select
        {{ side }}area_part, segment, unit_code, sex as stratum_sex, age_group,
        sum(share) as part_share, sum(share * like_error) as part_like_error,
        {%- for error in ['town', 'own'] %}
        greatest(
            pow(1 - sum(share), 2) * sum(share * share * {{ error }}_variance)
            + pow(sum(share), 2) * (min(whole_{{ error }}) - sum(share * share * {{ error }}_variance)), 0
        ) as {{ error }}_error{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ tables.pooled_towns }} as town_shares
    inner join (
        select {{ side }}area_part, year, segment, municipality_code
        from {{ towns }} as towns
        {{ 'inner' if side else 'cross' }} join {{ segments }} as segments {{ 'using (side)' if side }}
        where not exists (
            select 1 from {{ tables.coverage_gaps }} as gaps
            where gaps.municipality_code = towns.municipality_code
                and segments.segment between gaps.start_date and gaps.end_date
        )
    ) as known using (year, municipality_code)
    inner join {{ tables.pooled_unit_errors }} as whole_units using (year, unit_code, sex, age_group)
    group by {{ side }}area_part, segment, unit_code, sex, age_group
{%- endmacro %}

{# A whole unit's expected deaths by class. `unit_weeks` has the `keys`, unit_code, year, week and days. #}
{% macro unit_classes(unit_weeks, keys, tables) -%}
    select
        {{ keys }}, segment, unit_code, sex as stratum_sex, age_from, region_code, age_group, sensitivity,
        level_variance, class_variance, level * (people * per_person + growth * per_added_person) as of_unit
    from (
        select
            {{ keys }}, year, segment, unit_code, sex, age_from, sum(days * factor * rate) as per_person,
            sum(days * factor * rate * share_of_year) as per_added_person
        from {{ unit_weeks }} as unit_weeks
        inner join {{ tables.pooled_weeks }} as factors using (year, week, unit_code)
        inner join {{ tables.pooled_rates }} as rates using (year, week)
        group by {{ keys }}, year, segment, unit_code, sex, age_from
    ) as class_rates
    inner join {{ tables.pooled_people }} as people using (year, unit_code, sex, age_from)
{%- endmacro %}

{#
    How much each part and segment feels of each kind of shock. Deaths that share one are summed before
    they are squared. `unit_classes` has `keys`, which may lack area_part.
#}
{% macro loadings(unit_classes, keys, shares, classes, tables, may_cut=none) -%}
    {%- set shared = ('area_part, ' if 'area_part' in keys else '') ~ 'segment, unit_code, stratum_sex, age_group' -%}
    select
        {{ part_keys() }}, segment, sum(of_region) as mean, sum(nation) as nation, sqrt(sum(stratum)) as stratum,
        sqrt(sum(of_region * of_region)) as region, sqrt(sum(province)) as province, sqrt(sum(cell)) as cell,
        sqrt(sum(lasting)) as lasting, sqrt(sum(of_shares) + pow(sum(like_error), 2)) as of_shares
    from (
        select
            {{ part_keys() }}, segment, sum(deaths) as of_region, sum(nation) as nation, sum(deaths * deaths) as province,
            sum(cell) as cell, sum(lasting) as lasting, sum(of_shares) as of_shares, sum(like_error) as like_error,
            sum(stratum) as stratum
        from (
            select
                {{ part_keys() }}, segment, region_code,
                -- A row is a unit's, or a sex and age group's.
                (unit_code is not null)::integer as of_a_unit,
                (1 - of_a_unit) * pow(sum(part_share * of_unit), 2) as stratum,
                of_a_unit * sum(part_share * of_unit) as deaths,
                of_a_unit * sum(sensitivity * part_share * of_unit) as nation,
                of_a_unit * sum(part_share * part_share * of_unit * of_unit) as cell,
                of_a_unit * sum(level_variance * part_share * part_share * of_unit * of_unit) as lasting,
                of_a_unit * (sum(own_error * of_unit * of_unit) + pow(sum(sqrt(town_error) * of_unit), 2)) as of_shares,
                of_a_unit * sum(part_like_error * of_unit) as like_error
            from (
                select
                    {{ keys }}, sex_part, age_part, segment, unit_code, stratum_sex, region_code, age_group,
                    min(sensitivity) as sensitivity, min(level_variance) as level_variance, sum(of_unit) as of_unit
                from {{ unit_classes }} as unit_classes
                inner join {{ classes }} as classes using (stratum_sex, age_from)
                group by {{ keys }}, sex_part, age_part, segment, unit_code, stratum_sex, region_code, age_group
            ) as unit_cells
            inner join {{ shares }} as shares using ({{ shared }})
            group by {{ part_keys() }}, segment, grouping sets ((region_code, unit_code), (stratum_sex, age_group))
        ) as by_unit
        group by {{ part_keys() }}, segment, region_code
        union all by name
        {{ class_errors(unit_classes, shares, shared, may_cut or classes, tables) }}
    ) as by_region
    group by {{ part_keys() }}, segment
{%- endmacro %}

{# What the asked classes gain, the rest of their age group loses, so whole groups have no such error. #}
{% macro class_errors(unit_classes, shares, shared, classes, tables, side='') -%}
    select {{ side }}{{ part_keys() }}, segment, age_from, sqrt(min(class_variance)) * sum(net) as net_sd, net_sd * net_sd as lasting
    from (
        select
            {{ side }}{{ part_keys() }}, segment, age_from, min(class_variance) as class_variance,
            sum(part_share * of_unit) as deaths,
            deaths * (chosen - sum(chosen * deaths) over cut_group / greatest(sum(deaths) over cut_group, 1e-300)) as net
        from {{ unit_classes }} as unit_classes
        inner join (
            select {{ side }}sex_part, age_part, every.stratum_sex, every.age_from, max((every.age_from = classes.age_from)::integer) as chosen
            from (
                select sex as stratum_sex, age_from, {{ henrys_age_group('age_from') }} as age_group
                from {{ tables.coverage_by_stratum }}
            ) as every
            inner join {{ classes }} as classes
                on every.stratum_sex = classes.stratum_sex and every.age_group = {{ henrys_age_group('classes.age_from') }}
            group by {{ side }}sex_part, age_part, every.stratum_sex, every.age_from, every.age_group
            qualify min(chosen) over (partition by {{ side }}sex_part, age_part, every.stratum_sex, every.age_group) = 0
        ) as cut using ({{ side }}stratum_sex, age_from)
        inner join {{ shares }} as shares using ({{ shared }})
        group by {{ side }}{{ part_keys() }}, segment, stratum_sex, age_group, age_from, chosen
        window cut_group as (partition by {{ side }}{{ part_keys() }}, segment, stratum_sex, age_group)
    ) as net_classes
    group by {{ side }}{{ part_keys() }}, segment, age_from
{%- endmacro %}

{# Of the relative errors of two segments. Each pair of different weeks is stored once, and counts twice. #}
{% macro segment_covariances(weeks, tables) -%}
    select
        later.time_part, later.segment, earlier.segment as earlier_segment,
        {%- for scope in shock_scopes() %}
        sum(
            pairs.{{ scope }} * later.week_share * earlier.week_share
            * (2 - (pairs.year = pairs.earlier_year and pairs.week = pairs.earlier_week)::integer)
        ) as {{ scope }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ tables.pooled_covariances }} as pairs
    inner join {{ weeks }} as later on pairs.year = later.year and pairs.week = later.week
    inner join {{ weeks }} as earlier
        on pairs.earlier_year = earlier.year and pairs.earlier_week = earlier.week and later.time_part = earlier.time_part
    group by later.time_part, later.segment, earlier.segment
{%- endmacro %}

{# What a part's days in one segment have in common. #}
{% macro time_segments(days) -%}
    select
        time_part, segment, min(calendar_date) as first_date, max(calendar_date) as last_date, count(*) as days,
        bool_or(is_provisional) as is_provisional, coalesce(max(relative_sd), 0) as national_sd,
        min(years_learned) as years_learned, min(week) as first_week, max(week) as last_week, sum(weight) as weight
    from {{ days }} as days
    group by time_part, segment
{%- endmacro %}

{#
    Each part's `mean`, its `shock_variance` and its days. `pieces` has the columns of `loadings` and of
    `time_segments`. The shares' errors fade as more years are learnt. A lasting error never does.
#}
{% macro expectation(pieces, covariances) -%}
    select
        area_part, pairs.time_part, sex_part, age_part, min(mean) as mean,
        greatest(sum(
            {%- for scope in shock_scopes() %}
            later.{{ scope }} * earlier.{{ scope }} * covariances.{{ scope }}{{ ' +' if not loop.last }}
            {%- endfor %}
        ), 0) + min(lasting_variance) + sum(
            later.of_shares * earlier.of_shares
            * pow({{ shared_constants().share_error_kept }}, abs(later.years_learned - earlier.years_learned))
        ) as shock_variance,
        min(first_date) as first_date, min(last_date) as last_date, min(days)::integer as days,
        min(is_provisional) as is_provisional, min(national_sd) as national_sd
    from (
        select * exclude (all_pieces), unnest(all_pieces) as earlier
        from (
            select
                {{ part_keys() }}, sum(mean) as mean, pow(sum(lasting), 2) as lasting_variance,
                min(first_date) as first_date, max(last_date) as last_date, sum(days) as days,
                bool_or(is_provisional) as is_provisional, max(national_sd) as national_sd,
                list(struct_pack(segment, years_learned, of_shares, {{ shock_scopes() | join(', ') }})) as all_pieces,
                unnest(all_pieces) as later
            from {{ pieces }} as pieces
            group by {{ part_keys() }}
        ) as gathered
    ) as pairs
    left join {{ covariances }} as covariances
        on pairs.time_part = covariances.time_part
        and later.segment = covariances.segment and earlier.segment = covariances.earlier_segment
    group by area_part, pairs.time_part, sex_part, age_part
{%- endmacro %}
