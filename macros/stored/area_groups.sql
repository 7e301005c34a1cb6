{# One row per group of areas and name of it. `holds` has values of areas.region_group. #}
{% macro area_groups() -%}
(
    select
        group_name,
        holds,
        unnest([group_name] || other_names) as spelling,
        lower(translate(spelling, ' -', '')) as group_key
    from (
        values
        ('North-West', ['North-West'], ['Nord-Ovest', 'Italia nord-occidentale', 'North-West Italy']),
        ('North-East', ['North-East'], ['Nord-Est', 'Italia nord-orientale', 'North-East Italy']),
        ('North', ['North-West', 'North-East'], ['Nord', 'Nord Italia', 'Italia settentrionale', 'Northern Italy']),
        ('Centre', ['Centre'], ['Centro', 'Center', 'Centro Italia', 'Italia centrale', 'Central Italy']),
        ('South', ['South'], ['Sud', 'Italia meridionale']),
        ('Islands', ['Islands'], ['Isole', 'Italia insulare']),
        ('Mezzogiorno', ['South', 'Islands'], ['Sud e Isole', 'South and Islands']),
        ('capitals', [], ['capoluoghi', 'capoluoghi di provincia', 'comuni capoluogo', 'provincial capitals'])
    ) as named_groups (group_name, holds, other_names)
) as area_groups
{%- endmacro %}
