-- Henry's Figure 6: each area's peak week and peak SMR in the first wave.
-- Note: on Italy's real counts small_area runs about 8% low in the summer of 2020, and so shows too much excess. It takes the year's level from its first eight weeks, which were mild.
select
    areas.area_name,
    areas.area_level,
    peaks.peak_week_start,
    peaks.peak_smr_week_start,
    peaks.peak_smr,
    peaks.method
from {{ ref('excess_peaks') }} as peaks
inner join {{ ref('areas') }} as areas on peaks.area_code = areas.area_code
where peaks.method = 'small_area' and peaks.period_name = 'first_wave'
order by peaks.peak_smr desc
