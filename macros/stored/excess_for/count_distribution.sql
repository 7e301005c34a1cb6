{# From `totals` to `distribution`: the limits and the z-score of a negative binomial count, by the rules of
   `mortality.stats.counts`. A part has a second row if it `is_corrected` for late deaths. #}
{% macro count_distribution_steps() %}
{% set small_mean, largest_exact_mean, largest_exact_z = shared_constants().count_limits %}
parameters as materialized (
    select
        *,
        greatest(mean, 1e-12) as centre,
        sqrt(greatest(variance, 1e-12)) as sd,
        greatest(variance / centre - 1, 1e-7) as overdispersion,
        centre / overdispersion as size,
        (1 + 2 * overdispersion) / sd as skew,
        greatest(observed, 0.25) as positive_count,
        {# ln(1 + x), which loses digits where x is tiny. #}
        (positive_count - centre) / (size + centre) as step,
        case when abs(step) < 1e-5 then step - step * step / 2 else ln(1 + step) end as shift,
        sign(positive_count - centre) * sqrt(greatest(2 * (positive_count * ln(positive_count / centre) - (positive_count + size) * shift), 0)) as root
    from totals
),

{# The chance of each count, for small means. #}
chances as (
    select
        *,
        exp(
            sum(case when k = 0 then -size * ln(1 + overdispersion) else ln((size + k - 1) / k * overdispersion / (1 + overdispersion)) end)
            over (partition by {{ part_keys('counts') }}, is_corrected order by k)
        ) as chance
    from (
        select
            {{ part_keys('parameters') }}, is_corrected, observed, size, overdispersion,
            unnest(range((mean + 16 * sd + 40)::integer)) as k
        from parameters
        where mean < {{ largest_exact_mean }}
    ) as counts
),

exact as (
    select
        {{ part_keys('summed') }}, is_corrected,
        count(*) filter (where so_far < 0.025) as fewest,
        count(*) filter (where so_far < 0.975) as most,
        sum(chance * (1 + least(greatest(k - observed, -1), 1)) / 2) as above,
        sum(chance * (1 - least(greatest(k - observed, -1), 1)) / 2) as below
    from (
        select *, sum(chance) over (partition by {{ part_keys('chances') }}, is_corrected order by k) as so_far
        from chances
    ) as summed
    group by all
),

distribution as materialized (
    select
        parameters.*,
        least(
            case when mean < {{ small_mean }} then exact.fewest else {{ skewed_quantile(-1.959964) }} end, mean
        ) as fewest,
        greatest(
            case when mean < {{ small_mean }} then exact.most else {{ skewed_quantile(1.959964) }} end,
            floor(mean) + 1
        ) as most,
        root + case
            when abs(root) < 0.01 then skew / 6
            else ln((ln(positive_count / centre) - shift) * sqrt(positive_count * (1 + positive_count / size)) / root) / root
        end as r_star,
        {# The normal quantile by Hastings's rational function, good to 0.0005. #}
        sqrt(-2 * ln(greatest(least(exact.above, exact.below, 0.5), 1e-300))) as tail,
        case
            when mean < {{ largest_exact_mean }} and abs(r_star) < {{ largest_exact_z }}
                then sign(exact.below - exact.above) * (
                    tail - (2.515517 + 0.802853 * tail + 0.010328 * tail * tail)
                    / (1 + 1.432788 * tail + 0.189269 * tail * tail + 0.001308 * pow(tail, 3))
                )
            else r_star
        end as z
    from parameters
    left join exact using (area_part, time_part, sex_part, age_part, is_corrected)
)
{% endmacro %}

{# Wilson and Hilferty's curve through the first three moments. #}
{% macro skewed_quantile(normal_quantile) -%}
    greatest(mean + 2 * sd / skew * (pow(1 + skew * {{ normal_quantile }} / 6 - skew * skew / 36, 3) - 1), 0)
{%- endmacro %}
