{#
    The figures that compare places, for death_rates, atlas and the stored macro rates_for. So this
    too must run in DuckDB 1.1. `keys` is a list of columns, as text.
#}

{# As Public Health England has it. #}
{% macro fewest_deaths_for_a_rate() %}10{% endmacro %}

{% macro fewest_person_years_for_a_rate() %}10{% endmacro %}

{# Byar's 95% limits of a Poisson count. #}
{% macro fewest(count) -%}
    coalesce({{ count }} * pow(1 - 1 / (9 * nullif({{ count }}, 0)) - {{ confidence().z }} / (3 * sqrt({{ count }})), 3), 0)
{%- endmacro %}

{% macro most(count) -%}
    (({{ count }} + 1) * pow(1 - 1 / (9 * ({{ count }} + 1)) + {{ confidence().z }} / (3 * sqrt({{ count }} + 1)), 3))
{%- endmacro %}

{# Three columns: deaths over a denominator, with their limits. #}
{% macro per(name, deaths, denominator) -%}
    round({{ ratio(deaths, denominator) }}, 4) as {{ name }},
    round({{ ratio(fewest(deaths), denominator) }}, 4) as {{ name }}_lower,
    round({{ ratio(most(deaths), denominator) }}, 4) as {{ name }}_upper
{%- endmacro %}

{#
    A query with one row for each of the `keys`: deaths, person_years, and the standardised `rate`
    with its `variance`. `cells` has standard_age_from, standard_population, deaths and person_years.
    A class in which nobody lived joins the next younger one, or the next older if there is none.
    One with no more person-years than deaths would swamp the others, and withholds the rate.
#}
{% macro standardised(cells, keys) -%}
    select
        {{ keys }},
        sum(deaths)::double as deaths,
        sum({{ exact('person_years') }})::double as person_years,
        sum(person_years) >= {{ fewest_person_years_for_a_rate() }}
        and not bool_or(deaths > 0 and deaths >= person_years) as has_enough_people,
        case when sum(deaths) >= {{ fewest_deaths_for_a_rate() }} and has_enough_people
            then 1e5 * sum({{ ratio('weight * deaths', 'person_years') }}) / sum(weight)
        end as rate,
        1e10 * sum({{ ratio('weight * weight * deaths', 'person_years * person_years') }})
        / pow(sum(weight), 2) as variance
    from (
        select {{ keys }}, sum(weight) as weight, sum(deaths) as deaths, sum(person_years)::double as person_years
        from (
            select
                {{ keys }},
                min(standard_population)::double as weight,
                sum(deaths) as deaths,
                sum({{ exact(cells ~ '.person_years') }}) as person_years,
                greatest(1, sum((max({{ cells }}.person_years) > 0)::integer) over (
                    partition by {{ keys }} order by standard_age_from rows unbounded preceding
                )) as class_number
            from {{ cells }}
            group by {{ keys }}, standard_age_from
        )
        group by {{ keys }}, class_number
    )
    group by {{ keys }}
{%- endmacro %}

{# Columns, from the rows of `standardised`. Dobson's method scales the count's limits to the rate. #}
{% macro rate_columns(rows) -%}
    {%- set deaths, rate, years = rows ~ '.deaths', rows ~ '.rate', rows ~ '.person_years' -%}
    {%- set scale = 'sqrt(%s)' % ratio(rows ~ '.variance', deaths) -%}
    {{ deaths }}::integer as deaths,
    {{ rows }}.person_years,
    {{ per('crude_rate', deaths, 'case when %s >= %s then %s / 1e5 end' % (years, fewest_person_years_for_a_rate(), years)) }},
    round({{ rate }}, 4) as standardised_rate,
    round({{ rate }} - least({{ scale }} * ({{ deaths }} - {{ fewest(deaths) }}), {{ rate }}), 4)
        as standardised_rate_lower,
    round({{ rate }} + {{ scale }} * ({{ most(deaths) }} - {{ deaths }}), 4) as standardised_rate_upper
{%- endmacro %}

{#
    A query for the places that make up each `key` of `towns`. A unit that is there in full stands
    for its towns, so that it needs no population by town and agrees with the life tables.
#}
{% macro places_of(towns, key, level_years) -%}
    select distinct
        {{ towns }}.{{ key }},
        case
            when count(*) over (partition by {{ towns }}.{{ key }}, units.unit_code) = units.towns
                then units.unit_code
            else units.place_code
        end as place_code
    from {{ towns }}
    inner join (
        select place_code, unit_code, count(*) over (partition by unit_code) as towns
        from {{ level_years }}
        where place_code != unit_code and year = (select min(year) from {{ level_years }})
    ) as units on {{ towns }}.municipality_code = units.place_code
{%- endmacro %}

{#
    A query for the death rate of each year, sex and class, from `cells` with those three, deaths and
    person_years. A class in which nobody lived takes its neighbour's rate.
#}
{% macro reference_rates(cells, keys='year') -%}
    select
        {{ keys }},
        sex,
        age_from,
        standard_deaths,
        coalesce(
            last_value(rate ignore nulls) over (partition by {{ keys }}, sex order by age_from),
            last_value(rate ignore nulls) over (partition by {{ keys }}, sex order by age_from desc)
        ) as rate
    from (
        select
            {{ keys }}, sex, age_from, sum(deaths) as standard_deaths,
            {{ ratio('sum(deaths)', 'sum(%s)::double' % exact('person_years')) }} as rate
        from {{ cells }}
        group by {{ keys }}, sex, age_from
    )
{%- endmacro %}

{#
    A query for each of the `keys`, from `classes` with one row for each sex and class: its deaths,
    the `expected` ones at a standard's rates, and the standard's own. `behind` is the count that
    would be as sure as `expected` is.
#}
{% macro against_standard(classes, keys) -%}
    select
        {{ keys }},
        sum(deaths)::double as deaths,
        case when count(expected) = count(*) then sum({{ exact('expected') }})::double end as expected,
        sum(standard_deaths)::double as standard_deaths,
        {{ ratio('pow(sum(expected), 2)', 'sum(expected * expected / greatest(standard_deaths, 1))') }} as behind
    from {{ classes }}
    group by {{ keys }}
{%- endmacro %}

{#
    The lower (side -1) or upper 95% limit of deaths over expected, for the `rows` of `against_standard`,
    where the standard's deaths are counted too. It is the exact limit for the ratio of two counts, by
    Paulson's approximation, which becomes Byar's as the standard grows. The `shared` deaths of both
    sides cancel, and narrow it.
#}
{% macro ratio_limit(rows, shared, side) -%}
    {%- set deaths, behind = rows ~ '.deaths', rows ~ '.behind' -%}
    {%- set above, below = (deaths, '(%s + 1)' % behind) if side < 0 else ('(%s + 1)' % deaths, behind) -%}
    {%- set a, b = '(1 / (9 * greatest(%s, 1)))' % above, '(1 / (9 * greatest(%s, 1)))' % below -%}
    {%- set z2 -%}
        (3.841459 * greatest(1 - 2 * {{ shared }} / {{ rows }}.standard_deaths / (1 + {{ deaths }} / {{ behind }}), 0))
    {%- endset -%}
    {{ above }} / {{ below }} * {{ behind }} / nullif({{ rows }}.expected, 0) * pow(
        ((1 - {{ a }}) * (1 - {{ b }}) + {{ side }} * sqrt(
            {{ z2 }} * ({{ a }} * pow(1 - {{ b }}, 2) + {{ b }} * pow(1 - {{ a }}, 2) - {{ a }} * {{ b }} * {{ z2 }})
        )) / (pow(1 - {{ b }}, 2) - {{ b }} * {{ z2 }}), 3
    )
{%- endmacro %}

{#
    A query that says what the figures of each of the `keys` rest on. `place_years` has the columns of
    level_years. A town counts in each year that it reported in full.
#}
{% macro level_extent(place_years, keys) -%}
    select
        {{ keys }},
        min(first_year) as first_year,
        max(last_year) as last_year,
        sum(municipalities)::integer as municipalities,
        bool_and(has_all_municipalities) as has_all_municipalities,
        bool_or(is_projected) as is_projected,
        bool_or(is_provisional) as is_provisional,
        min(null_reason) is not null as lacks_population,
        case
            when sum(municipalities) = 0 then 'no town reported a whole year'
            else arg_min(null_reason, place_code) filter (where null_reason is not null)
        end as null_reason
    from (
        select
            {{ keys }},
            place_code,
            min(year) as first_year,
            max(year) as last_year,
            max(municipalities) as municipalities,
            bool_and(has_all_municipalities) as has_all_municipalities,
            bool_or(is_projected) as is_projected,
            bool_or(is_provisional) as is_provisional,
            min(null_reason) as null_reason
        from {{ place_years }}
        group by {{ keys }}, place_code
    )
    group by {{ keys }}
{%- endmacro %}

{% macro no_towns_population() -%}
    'the population by town is missing'
{%- endmacro %}

{% macro too_few_deaths() -%}
    'there are under {{ fewest_deaths_for_a_rate() }} deaths'
{%- endmacro %}

{% macro too_few_people() -%}
    'too few people of some age lived there for a rate'
{%- endmacro %}

{% macro no_reference() -%}
    'the reference area has no rates for these years'
{%- endmacro %}
