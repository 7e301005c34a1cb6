{# Death rates for any whole years, place, sex and ages, and against those of `reference`. #}
{% macro create_rates_for() %}
{% set splits = ['year', 'sex', 'age'] %}
create macro rates_for(
    first_year, last_year, area := 'IT', sex := 'all', min_age := 0, max_age := null, split_by := null,
    reference := 'IT'
) as table (
    with the_towns as (select * from asked_towns(area, split_by, {{ splits }})),
    the_classes as (select * from asked_classes(sex, min_age, max_age, split_by)),
    the_reference as (select * from towns_of(reference)),
    the_question as (
        select
            {% for end in ['first', 'last'] %}
                case when regexp_full_match(trim({{ end }}_year::varchar), '\d{4}(\.0)?')
                    then trim({{ end }}_year::varchar)[1:4]::integer
                end as {{ end }}_asked,
            {% endfor %}
            {{ split_word('year') }} != '' as by_year,
            {{ split_fault(splits) }} as split_fault
    )
    select *, {{ stamp_columns() }} from {{ as_fixed_text(rates_for_query(), 'rates_for') }}
)
{% endmacro %}

{% macro rates_question_steps() %}
question as materialized (select * from the_question),
towns as materialized (select * from the_towns),
strata as materialized (select * from the_classes),

years as materialized (
    select distinct year, case when question.by_year then year else 0 end as time_part
    from level_years, question
    where year between question.first_asked and question.last_asked
),

{# The reference area is the part that has no name. #}
members as (
    select area_part, municipality_code from towns
    union all
    select distinct null, municipality_code from the_reference
),

places as materialized ({{ places_of('members', 'area_part', 'level_years') }}),

place_years as materialized (
    select places.area_part, years.time_part, level_years.*
    from places
    inner join level_years using (place_code)
    inner join years using (year)
),

extent as materialized ({{ level_extent('place_years', 'area_part, time_part') }}),

first_fault as (
    select case
        when question.first_asked + question.last_asked is null then {{ refusal('no-years-missing') }}
        when question.first_asked > question.last_asked
            then {{ refusal('no-years-reversed', {'first': 'question.first_asked', 'last': 'question.last_asked'}) }}
        when not exists (select 1 from years) then coalesce(
            (select {{ refusal('no-years-whole', {'first': 'min(year)', 'last': 'max(year)'}) }} from level_years),
            {{ refusal('no-years-at-all') }}
        )
        when question.split_fault is not null then question.split_fault
        when figures.lack_towns then {{ refusal('no-population-by-town') }}
        when figures.lack_provinces then {{ refusal('no-population', {'reason': 'figures.reason'}) }}
    end as message
    from question, (
        select
            bool_and(coalesce(null_reason = {{ no_towns_population() }}, false)) as lack_towns,
            bool_and(coalesce(null_reason like 'there is no population%', false)) as lack_provinces,
            min(null_reason) as reason
        from extent
        where area_part is not null
    ) as figures
)
{% endmacro %}

{# The slope of the log rate. Its interval is the wider of those from scatter and from counting noise. #}
{% macro annual_change_steps(keys, years_for_a_trend) %}
yearly as ({{ standardised('long_cells', keys ~ ', year') }}),

slopes as (
    select
        {{ keys }},
        regr_slope(ln(rate), year) as slope,
        greatest(
            {{ shared_constants().student_t }}[least(count(*) - 2, {{ shared_constants().student_t | length }})]
            * sqrt(greatest(regr_syy(ln(rate), year) / regr_sxx(ln(rate), year) - slope * slope, 0) / (count(*) - 2)),
            {{ confidence().z }} * sqrt(sum(centred * centred * variance / (rate * rate))) / sum(centred * centred)
        ) as margin
    from (select *, year - avg(year) over (partition by {{ keys }}) as centred from yearly)
    group by {{ keys }}
    having count(*) >= {{ years_for_a_trend }} and count(rate) = count(*)
)
{% endmacro %}

{#
    `compared`: each part's mortality ratio, with its limits. Indirect standardisation is not
    symmetric, so the limits always take the larger side's rates as the standard, and are inverted
    if that is the part. Two areas then get one verdict, whichever is the reference.
#}
{% macro comparison_steps(keys) %}
reference_cells as materialized (
    select * from all_cells
    where area_part is null
        and year not in (select year from place_years where area_part is null and null_reason is not null)
),

reference_rates as ({{ reference_rates('reference_cells') }}),

part_years as materialized (
    select {{ keys }}, year, sex, age_from, sum(deaths) as deaths, sum({{ exact('person_years') }})::double as person_years
    from cells
    group by all
),

at_reference_rates as (
    select
        {{ keys }}, sum(deaths) as deaths, sum(standard_deaths) as standard_deaths,
        case when count(rate) = count(*) then sum(person_years * rate) end as expected
    from part_years
    left join reference_rates using (year, sex, age_from)
    group by {{ keys }}, sex, age_from
),

larger_parts as (
    select * from part_years
    semi join (
        select {{ keys }} from rates
        inner join (
            select time_part, sex_part, age_part, sum({{ exact('person_years') }})::double as reference_years
            from reference_cells
            group by all
        ) as sizes using (time_part, sex_part, age_part)
        where person_years > reference_years
    ) as larger {{ same_part() }}
),

at_own_rates as (
    select {{ keys }}, sum(deaths) as deaths, sum(standard_deaths) as standard_deaths, sum(person_years * rate) as expected
    from ({{ reference_rates('larger_parts', keys ~ ', year') }}) as own_rates
    inner join (
        select year, sex, age_from, sum(deaths) as deaths, sum({{ exact('person_years') }})::double as person_years
        from reference_cells
        group by all
    ) as reference_years using (year, sex, age_from)
    group by {{ keys }}, sex, age_from
),

{# A place lies in both sides if the other has it, or has its whole unit. #}
place_deaths as materialized (
    select {{ keys }}, place_code, unit_code, sum(deaths) as deaths
    from all_cells
    inner join (select distinct place_code, unit_code from place_years) as units using (place_code)
    group by all
),

shared as (
    select {{ keys }}, sum(deaths) as deaths
    from (
        select {{ keys }}, deaths from place_deaths
        where place_code in (select place_code from places where area_part is null)
            or unit_code in (select place_code from places where area_part is null)
        union all
        select places.area_part, time_part, sex_part, age_part, deaths
        from place_deaths
        inner join places on place_deaths.unit_code = places.place_code
        where place_deaths.area_part is null and place_deaths.place_code != place_deaths.unit_code
    )
    group by all
),

compared as (
    select
        {{ keys }},
        plain.expected as reference_deaths,
        {{ ratio('plain.deaths', 'plain.expected') }} as ratio,
        {% for name, side, outermost in [('lower', -1, 'least'), ('upper', 1, 'greatest')] %}
            case when ratio is not null then {{ outermost }}(ratio, coalesce(
                1 / nullif({{ ratio_limit('swapped', 'coalesce(shared.deaths, 0)', -side) }}, 0),
                {{ ratio_limit('plain', 'coalesce(shared.deaths, 0)', side) }}
            )) end as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from ({{ against_standard('at_reference_rates', keys) }}) as plain
    left join ({{ against_standard('at_own_rates', keys) }}) as swapped {{ same_part() }}
    left join shared {{ same_part() }}
)
{% endmacro %}

{% macro rates_for_query() %}
    {% set keys = part_keys() %}
    {% set years_for_a_trend = 5 %}
    with {{ rates_question_steps() }},

    all_cells as materialized (
        select
            places.area_part, years.time_part, strata.sex_part, strata.age_part, place_code,
            level_cells.year, level_cells.sex, level_cells.age_from, strata.age_to,
            strata.standard_age_from, strata.standard_population, level_cells.deaths, level_cells.person_years
        from level_cells
        inner join years using (year)
        inner join places using (place_code)
        inner join strata on level_cells.sex = strata.stratum_sex and level_cells.age_from = strata.age_from
    ),

    cells as (
        select * from all_cells
        semi join (select * from extent where null_reason is null) as known using (area_part, time_part)
    ),

    {# A trend must be of the same towns in every year. #}
    long_cells as (
        select * from all_cells
        semi join (
            select * from extent
            where null_reason is null and has_all_municipalities
                and last_year - first_year >= {{ years_for_a_trend - 1 }}
        ) as known using (area_part, time_part)
    ),

    rates as materialized ({{ standardised('cells', keys) }}),

    {{ annual_change_steps(keys, years_for_a_trend) }},

    {{ comparison_steps(keys) }},

    {# Each death counts from the middle of its class. #}
    years_lost as (
        select {{ keys }}, sum(case when age_from < 75 then deaths * (75 - (age_from + age_to + 1) / 2) else 0 end) as years
        from cells
        group by {{ keys }}
    ),

    figures as (
        select
            labels.area_order,
            labels.area_code,
            labels.area_name,
            labels.area_level,
            extent.first_year,
            extent.last_year,
            people.sex_part as sex,
            people.youngest as min_age,
            people.oldest as max_age,
            extent.municipalities,
            {{ rate_columns('rates') }},
            round(compared.reference_deaths, 4) as reference_deaths,
            round(compared.ratio, 4) as mortality_ratio,
            round(compared.lower, 4) as mortality_ratio_lower,
            round(compared.upper, 4) as mortality_ratio_upper,
            years_lost.years::double as potential_years_lost,
            round(100 * (exp(slopes.slope) - 1), 4) as annual_change,
            round(100 * (exp(slopes.slope - slopes.margin) - 1), 4) as annual_change_lower,
            round(100 * (exp(slopes.slope + slopes.margin) - 1), 4) as annual_change_upper,
            extent.is_projected,
            extent.is_provisional,
            extent.has_all_municipalities,
            case
                when extent.null_reason is not null then extent.null_reason
                when not rates.has_enough_people then {{ too_few_people() }}
                when rates.rate is null then {{ too_few_deaths() }}
                when coalesce(compared.reference_deaths, 0) = 0 then {{ no_reference() }}
            end as null_reason
        from extent
        cross join {{ part_ages('strata') }} as people
        inner join {{ part_labels('towns') }} as labels using (area_part)
        left join rates {{ same_part() }}
        left join compared {{ same_part() }}
        left join years_lost {{ same_part() }}
        left join slopes {{ same_part() }}
        {{ raise_fault() }}
    )

    select * exclude (area_order) from figures order by area_order, area_code, first_year, sex, min_age
{% endmacro %}
