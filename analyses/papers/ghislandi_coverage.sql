-- Ghislandi's Table S2: the towns that reported, in five provinces and Lombardy.
select
    areas.area_name,
    covered.reported_through,
    covered.municipalities,
    covered.municipalities_covered,
    covered.municipalities_pct,
    covered.population_pct
from {{ ref('coverage_by_area') }} as covered
inner join {{ ref('areas') }} as areas on covered.area_code = areas.area_code
where areas.area_code in ('016', '017', '019', '098', '033', '03')
order by areas.area_name, covered.reported_through
