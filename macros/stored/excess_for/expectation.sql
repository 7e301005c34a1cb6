{# The mean and variance of each part's count, by the sums of `mortality.baselines.pooled.totals`. #}
{% macro expectation_steps() %}
{% set scopes = ['nation', 'stratum', 'region', 'province', 'cell'] %}
{% set share_error_kept = shared_constants().share_error_kept %}
weeks as materialized (
    select
        time_part,
        year,
        segment,
        week,
        min(years_learned) as years_learned,
        sum(weight) as days,
        sum(weight * deaths_a_day) / sum(sum(weight * deaths_a_day)) over (partition by time_part, segment)
            as week_share
    from days
    group by time_part, year, segment, week
),

town_shares as (
    select *, share * share * town_variance as town_error, share * share * own_variance as own_error
    from pooled_towns
    where year in (select year from days)
),

asked_shares as materialized (
    select
        area_part, year, segment, unit_code, town_shares.sex as stratum_sex, age_group,
        sum(share) as share, sum(town_error) as town_error, sum(own_error) as own_error,
        sum(share * like_error) as like_error
    from town_shares
    inner join known_towns using (year, municipality_code)
    group by all
),

whole_units as (
    select
        year, unit_code, town_shares.sex as stratum_sex, age_group,
        sum(town_error) as town_error, sum(own_error) as own_error
    from town_shares
    group by all
),

{# Shares add up to 1, so what a part's towns gain, the unit's other towns lose. #}
shares as (
    select
        asked_shares.area_part, segment, unit_code, stratum_sex, age_group, asked_shares.share, asked_shares.like_error,
        {% for error in ['town_error', 'own_error'] %}
            greatest(
                pow(1 - asked_shares.share, 2) * asked_shares.{{ error }}
                + pow(asked_shares.share, 2) * (whole_units.{{ error }} - asked_shares.{{ error }}),
                0
            ) as {{ error }}{{ ',' if not loop.last }}
        {% endfor %}
    from asked_shares
    inner join whole_units using (year, unit_code, stratum_sex, age_group)
),

{# Expected deaths per resident of 1 January, and per resident that the year's growth adds. #}
class_rates as (
    select
        weeks.time_part, weeks.year, weeks.segment, pooled_weeks.unit_code, pooled_rates.sex as stratum_sex,
        pooled_rates.age_from,
        sum(weeks.days * pooled_weeks.factor * pooled_rates.rate) as per_person,
        sum(weeks.days * pooled_weeks.factor * pooled_rates.rate * pooled_weeks.share_of_year) as per_added_person
    from weeks
    inner join pooled_weeks on weeks.year = pooled_weeks.year and weeks.week = pooled_weeks.week
    inner join pooled_rates on weeks.year = pooled_rates.year and weeks.week = pooled_rates.week
    where pooled_weeks.unit_code in (select unit_code from asked_shares)
    group by all
),

unit_classes as materialized (
    select
        class_rates.time_part, class_rates.segment, class_rates.unit_code, class_rates.stratum_sex,
        class_rates.age_from, region_code, age_group, sensitivity, level_variance, class_variance,
        level * (people * per_person + growth * per_added_person) as of_unit
    from class_rates
    inner join pooled_people
        on class_rates.year = pooled_people.year
        and class_rates.unit_code = pooled_people.unit_code
        and class_rates.stratum_sex = pooled_people.sex
        and class_rates.age_from = pooled_people.age_from
),

unit_cells as (
    select
        time_part, sex_part, age_part, segment, unit_code, stratum_sex, region_code, age_group,
        min(sensitivity) as sensitivity, min(level_variance) as level_variance, sum(of_unit) as of_unit
    from unit_classes
    inner join strata using (stratum_sex, age_from)
    group by all
),

area_classes as (
    select
        area_part, time_part, segment, stratum_sex, age_group, age_from,
        min(class_variance) as class_variance, sum(share * of_unit) as deaths
    from unit_classes
    inner join shares using (segment, unit_code, stratum_sex, age_group)
    group by all
),

{# What the asked classes gain, the rest of their age group loses, so whole groups have no such error. #}
net_classes as (
    select
        area_part, time_part, sex_part, age_part, segment, age_from, class_variance,
        deaths * (
            (strata.age_from is not null)::integer
            - coalesce(sum(deaths) filter (where strata.age_from is not null) over age_group, 0)
            / greatest(sum(deaths) over age_group, 1e-300)
        ) as net
    from area_classes
    cross join (select distinct sex_part, age_part from strata) as parts
    left join strata using (sex_part, age_part, stratum_sex, age_from)
    window age_group as (partition by area_part, time_part, sex_part, age_part, segment, stratum_sex, age_group)
),

class_errors as (
    select {{ part_keys('summed') }}, segment, sum(class_variance * net * net) as class_error
    from (
        select {{ part_keys('net_classes') }}, segment, age_from, class_variance, sum(net) as net
        from net_classes
        group by all
    ) as summed
    group by all
),

cells as materialized (
    select *, share * of_unit as deaths
    from unit_cells
    inner join shares using (segment, unit_code, stratum_sex, age_group)
),

{# Deaths that share a shock are summed before they are squared. #}
by_unit as (
    select
        {{ part_keys('cells') }}, segment, region_code, unit_code,
        sum(deaths) as deaths,
        sum(sensitivity * deaths) as nation,
        sum(deaths * deaths) as cell,
        sum(level_variance * deaths * deaths) as lasting,
        sum(own_error * of_unit * of_unit) + pow(sum(sqrt(town_error) * of_unit), 2) as of_shares,
        sum(like_error * of_unit) as like_error
    from cells
    group by all
),

by_region as (
    select
        {{ part_keys('by_unit') }}, segment, region_code,
        sum(deaths) as deaths, sum(nation) as nation, sum(deaths * deaths) as province,
        sum(cell) as cell, sum(lasting) as lasting, sum(of_shares) as of_shares,
        sum(like_error) as like_error
    from by_unit
    group by all
),

by_stratum as (
    select {{ part_keys('summed') }}, segment, sqrt(sum(deaths * deaths)) as stratum
    from (
        select {{ part_keys('cells') }}, segment, stratum_sex, age_group, sum(deaths) as deaths
        from cells
        group by all
    ) as summed
    group by all
),

loadings as materialized (
    select
        {{ part_keys('by_region') }}, by_region.segment,
        sum(deaths) as mean, sum(nation) as nation, min(stratum) as stratum,
        sqrt(sum(deaths * deaths)) as region, sqrt(sum(province)) as province,
        sqrt(sum(cell)) as cell, sqrt(sum(lasting) + min(class_error)) as lasting,
        sqrt(sum(of_shares) + pow(sum(like_error), 2)) as of_shares
    from by_region
    inner join by_stratum using (area_part, time_part, sex_part, age_part, segment)
    inner join class_errors using (area_part, time_part, sex_part, age_part, segment)
    group by all
),

{# Each pair of different weeks is stored once, and counts twice. #}
covariances as (
    select
        later.time_part, later.segment, earlier.segment as earlier_segment,
        {% for scope in scopes %}
            sum(
                pairs.{{ scope }} * later.week_share * earlier.week_share
                * (2 - (pairs.year = pairs.earlier_year and pairs.week = pairs.earlier_week)::integer)
            ) as {{ scope }}{{ ',' if not loop.last }}
        {% endfor %}
    from pooled_covariances as pairs
    inner join weeks as later on pairs.year = later.year and pairs.week = later.week
    inner join weeks as earlier
        on pairs.earlier_year = earlier.year and pairs.earlier_week = earlier.week
        and later.time_part = earlier.time_part
    group by all
),

shocks as (
    select
        {{ part_keys('later') }},
        sum({% for scope in scopes %}
            later.{{ scope }} * earlier.{{ scope }} * covariances.{{ scope }}{{ ' +' if not loop.last }}
        {%- endfor %}) as variance
    from loadings as later
    inner join loadings as earlier {{ same_part() }}
    inner join covariances
        on later.time_part = covariances.time_part
        and later.segment = covariances.segment and earlier.segment = covariances.earlier_segment
    group by all
),

{# The shares' errors fade as more years are learnt. A lasting error never does. #}
learned as (
    select distinct segment, years_learned from weeks
),

share_errors as (
    select
        {{ part_keys('one') }},
        sum(
            one.of_shares * other.of_shares
            * pow({{ share_error_kept }}, abs(one.years_learned - other.years_learned))
        ) as variance
    from (select * from loadings inner join learned using (segment)) as one
    inner join (select * from loadings inner join learned using (segment)) as other {{ same_part() }}
    group by all
),

expectation as (
    select
        {{ part_keys('loadings') }},
        sum(loadings.mean) as mean,
        sum(loadings.mean) + pow(sum(loadings.lasting), 2) + min(share_errors.variance)
        + greatest(min(shocks.variance), 0) as variance
    from loadings
    inner join share_errors {{ same_part() }}
    inner join shocks {{ same_part() }}
    group by all
)
{% endmacro %}
