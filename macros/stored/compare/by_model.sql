{#
    A comparison by `pooled` or `pre_pandemic`. Each side feels a shock by the share of its expected deaths that
    the shock reaches, the second with a minus sign. So what reaches both alike cancels.

    variance of the log ratio = the sum, over shocks and pairs of segments, of load × load × covariance
#}
{% macro compare_by_model(method, tables) %}
{%- set keys = 'side, ' ~ part_keys() -%}
with {{ comparison_sides() }},
days as materialized ({{ days_with_factors('both_days', tables) }}),
weeks as materialized ({{ weeks_of('days', 'side, time_part') }}),
shares as materialized ({{ shares_of('both_towns', '(select distinct side, year, segment from weeks)', tables, 'side, ') }}),

unit_classes as materialized ({{ unit_classes('(
    select * from weeks inner join (select distinct side, unit_code from shares) as units using (side)
)', 'side, time_part', tables) }}),

cells as materialized (
    select
        {{ keys }}, segment, region_code, unit_code, stratum_sex || age_group as stratum, sensitivity, level_variance,
        part_share * of_unit as deaths, sqrt(town_error) * of_unit as town, sqrt(own_error) * of_unit as own,
        part_like_error * of_unit as alike
    from (
        select
            side, time_part, sex_part, age_part, segment, unit_code, stratum_sex, region_code, age_group,
            min(sensitivity) as sensitivity, min(level_variance) as level_variance, sum(of_unit) as of_unit
        from unit_classes
        inner join both_classes using (side, stratum_sex, age_from)
        group by side, time_part, sex_part, age_part, segment, unit_code, stratum_sex, region_code, age_group
    ) as unit_cells
    inner join shares using (side, segment, unit_code, stratum_sex, age_group)
),

sides as materialized (
    select
        '{{ method }}' as method, means.*, spans.* exclude (side, time_part),
        (labels.towns - coalesce(gaps.towns_absent, 0))::integer as municipalities, gaps.towns_absent is null as has_all_municipalities,
        coalesce(counted.observed, 0) as observed, coalesce(counted.shared, 0) as shared, coalesce(counted.late, 0) as late,
        {{ late_deaths_sd('coalesce(counted.late, 0)', 'national_sd', 'labels.regions') }} as late_sd
    from (select {{ keys }}, sum(deaths) as mean from cells group by {{ keys }}) as means
    inner join labels using (side, area_part)
    inner join (
        select
            side, time_part, min(calendar_date) as first_date, max(calendar_date) as last_date,
            bool_or(is_provisional) as is_provisional, coalesce(max(relative_sd), 0) as national_sd
        from days
        group by side, time_part
    ) as spans using (side, time_part)
    left join ({{ counted('both_towns', 'days', 'both_classes', tables, has_sides=true) }}) as counted using ({{ keys }})
    left join ({{ part_gaps('both_towns', 'days', tables, 'side, ') }}) as gaps using (side, area_part, time_part)
),

loads as (
    select {{ keys }}, segment, felt.scope, felt.unit_code, felt.member, sum(felt.amount) as amount
    from (
        select {{ keys }}, segment, unnest([
            {%- for scope, unit, member, amount in [
                ('nation', "''", "''", 'sensitivity * deaths'), ('stratum', "''", 'stratum', 'deaths'),
                ('region', "''", 'region_code', 'deaths'), ('province', 'unit_code', "''", 'deaths'),
                ('cell', 'unit_code', 'stratum', 'deaths'), ('lasting', 'unit_code', 'stratum', 'sqrt(level_variance) * deaths'),
                ('towns', 'unit_code', "''", 'town'), ('towns', 'unit_code', 'stratum', 'own'), ('alike', "''", "''", 'alike'),
            ] %}
            {'scope': '{{ scope }}', 'unit_code': {{ unit }}, 'member': {{ member }}, 'amount': {{ amount }}}{{ ',' if not loop.last }}
            {%- endfor %}
        ]) as felt
        from cells
    ) as each_shock
    where abs(felt.amount) > 1e-9
    group by {{ keys }}, segment, felt.scope, felt.unit_code, felt.member
    union all
    select {{ keys }}, segment, 'lasting', '', age_from::varchar, net_sd
    from ({{ class_errors(
        'unit_classes', 'shares', 'side, segment, unit_code, stratum_sex, age_group',
        '(select both_classes.* from both_classes cross join if_by_age)', tables, 'side, '
    ) }}) as cut_groups
),

signed as materialized (
    select
        members.pair, members.first_area, side, time_part, segment, scope, unit_code, member,
        (3 - 2 * side) * amount / sides.mean as amount
    from loads
    inner join sides using ({{ keys }})
    inner join (
        select pair, area_part as first_area, 1 as side, {{ part_keys() }} from pairs
        union all
        select pair, area_part, 2, versus_area_part, versus_time_part, versus_sex_part, versus_age_part from pairs
    ) as members using ({{ keys }})
),

-- Each pair of weeks is stored once, so this is half of what two segments share.
halves as materialized (
    select
        later.side, later.time_part, later.segment,
        earlier.side as other_side, earlier.time_part as other_time, earlier.segment as other_segment,
        {%- for scope in shock_scopes() %}
        sum(
            stored.{{ scope }} * later.week_share * earlier.week_share
            * (2 - (stored.year = stored.earlier_year and stored.week = stored.earlier_week)::integer)
        ) as {{ scope }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ tables.pooled_covariances }} as stored
    inner join weeks as later on stored.year = later.year and stored.week = later.week
    inner join weeks as earlier on stored.earlier_year = earlier.year and stored.earlier_week = earlier.week
    cross join comparison
    where later.time_part = earlier.time_part or (later.side != earlier.side and not comparison.splits_days)
    group by later.side, later.time_part, later.segment, earlier.side, earlier.time_part, earlier.segment
),

learnt as (select segment, min(years_learned) as years_learned from days group by segment),
town_ties as ({{ town_ties(tables) }}),

shocks as (
    select
        '{{ method }}' as method, pair,
        sum(product * case scope
            {%- for scope in shock_scopes() %}
            when '{{ scope }}' then coalesce(halves.{{ scope }}, 0)
            {%- endfor %}
            when 'lasting' then 1
            else pow({{ shared_constants().share_error_kept }}, abs(learnt.years_learned - other_learnt.years_learned))
        end) as shock_variance
    from (
        select
            pair, scope, one.side, one.time_part, one.segment,
            two.side as other_side, two.time_part as other_time, two.segment as other_segment,
            sum(one.amount * two.amount * case when scope = 'towns' and one.side != two.side then coalesce(town_ties.tie, 0) else 1 end) as product
        from signed as one
        inner join signed as two using (pair, first_area, scope, unit_code, member)
        left join town_ties using (first_area, unit_code)
        group by pair, scope, one.side, one.time_part, one.segment, two.side, two.time_part, two.segment
    ) as products
    left join halves using (side, time_part, segment, other_side, other_time, other_segment)
    inner join learnt using (segment)
    inner join learnt as other_learnt on products.other_segment = other_learnt.segment
    group by pair
),

faults as (
    select '{{ method }}' as method, coalesce(
        (select min(message) from ({{ model_fault(method, tables, 'both_towns', '(select least(first_asked, versus_first_asked) as first_asked from comparison)') }}) as found),
        (select {{ refusal('no-versus-in-gap') }} from sides having count(distinct side) = 1)
    ) as message
)
{{ compared_rows() }}
{% endmacro %}

{#
    How the errors of the two sides' shares of a unit move together: 1 for the same towns, and -1 for some and all the
    others. A side's error is the sum over the unit's towns of (1 if it has the town, less its share) × the town's error.
#}
{% macro town_ties(tables) %}
    with weights as (
        select municipality_code, unit_code, avg(share) as share, avg(share * share * town_variance) as weight
        from {{ tables.pooled_towns }} as town_shares
        where year = (select max(weeks.year) from weeks)
        group by municipality_code, unit_code
    ),

    parts as (
        select
            side, area_part, unit_code, sum(share) as share, sum(weight) as weight,
            coalesce(sum(weight) filter (where is_shared), 0) as of_both, min(whole) as whole
        from both_towns
        inner join (select *, sum(weight) over (partition by unit_code) as whole from weights) as every using (municipality_code)
        group by side, area_part, unit_code
    )

    select
        one.area_part as first_area, unit_code,
        least(greatest((one.of_both - one.share * two.weight - two.share * one.weight + one.share * two.share * one.whole) / sqrt(greatest(
            {%- for side in ['one', 'two'] %}
            ({{ side }}.weight * (1 - 2 * {{ side }}.share) + pow({{ side }}.share, 2) * one.whole){{ ' *' if loop.first }}
            {%- endfor %}, 1e-60
        )), -1), 1) as tie
    from parts as one
    inner join parts as two using (unit_code)
    cross join comparison
    where one.side = 1 and two.side = 2 and (one.area_part = two.area_part or not comparison.splits_area)
{% endmacro %}
