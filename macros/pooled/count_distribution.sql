{# A negative binomial count, by the rules of `mortality.stats.counts`. Each macro is a query over `rows`. #}

{#
    Adds the 95% limits `fewest` and `most` to rows with a `mean` and a `shock_variance`. Under a small mean the
    chances are added up, and the lower limit is 0. Otherwise it is Wilson and Hilferty's curve.
#}
{% macro with_count_limits(rows) -%}
    select
        *,
        case when is_small then 0 else least({{ skewed_quantile(-1) }}, mean) end as fewest,
        greatest(floor(mean) + 1, case when is_small then
            {%- for count in range(8) %}
            (1 {%- for k in range(1, count + 1) %} + (mean + {{ k - 1 }} * extra) / ({{ k }} + {{ k }} * extra) * (1 {%- endfor %}{{ ')' * count }} < enough)::integer
            {{- ' +' if not loop.last }}
            {%- endfor %}
        else {{ skewed_quantile(1) }} end) as most
    from (
        select
            *,
            mean < {{ shared_constants().count_limits[0] }} as is_small,
            greatest(shock_variance / greatest(mean, 1e-12), 1e-7) as extra,
            sqrt(greatest(mean + shock_variance, 1e-12)) as sd,
            (1 + 2 * extra) / sd as skew,
            case when is_small then {{ 1 - confidence().tail }} * pow(1 + extra, mean / extra) end as enough  -- in chances of no death
        from {{ rows }} as counts
    ) as moments
{%- endmacro %}

{% macro skewed_quantile(side) -%}
    greatest(mean + 2 * sd / skew * (pow(1 + skew * {{ side * confidence().z }} / 6 - skew * skew / 36, 3) - 1), 0)
{%- endmacro %}

{#
    One row for each of the `keys`, with the whole row as `figures`, and its z-`scores`. The rows
    have observed, late, late_sd, mean and shock_variance. Small means add up the chances of the
    nearer tail, and the others take Barndorff-Nielsen's r*.
#}
{% macro with_z_scores(rows, keys) -%}
    {%- set _, largest_exact_mean, largest_exact_z = shared_constants().count_limits -%}
    select
        {{ keys }}, any_value(figures) as figures,
        -- By Odeh and Evans's normal quantile. The registered count's comes first.
        list(round(coalesce(side * (
            tail - ((((0.0000453642210148e0 * tail + 0.0204231210245e0) * tail + 0.342242088547e0) * tail + 1) * tail + 0.322232431088e0)
            / ((((0.0038560700634e0 * tail + 0.10353775285e0) * tail + 0.531103462366e0) * tail + 0.588581570495e0) * tail + 0.099348462606e0)
        ), r_star), 2) order by is_corrected) as scores
    from (
        select
            {{ keys }}, is_corrected, any_value(figures) as figures,
            min(r_star) as r_star, min(side) as side,
            sqrt(-2 * ln(sum({{ count_chance('k') }} * (1 + side * least(greatest(k - seen, -1), 1)) / 2))) as tail
        from (
            select
                {{ keys }}, is_corrected, figures, seen, size, extra, r_star, case when r_star < 0 then -1 else 1 end as side,
                unnest(case
                    when centre >= {{ largest_exact_mean }} or abs(r_star) >= {{ largest_exact_z }} then [null]
                    when side < 0 then range(seen::integer + 2)
                    else range(greatest(seen::integer - 1, 0), (seen + 8 * sqrt(centre * (1 + extra)) + 12)::integer)
                end) as k
            from (
                select
                    *,
                    root + case
                        when abs(root) < 0.01 then (1 + 2 * extra) / sqrt(centre * (1 + extra)) / 6
                        else ln((ln(positive / centre) - shift) * sqrt(positive * (1 + positive / size)) / root) / root
                    end as r_star
                from (
                    select
                        *,
                        {{ log_of_one_plus('step') }} as shift,
                        sign(step) * sqrt(greatest(2 * (positive * ln(positive / centre) - (positive + size) * shift), 0)) as root
                    from (
                        select
                            *, greatest(seen, 0.25) as positive, centre / extra as size,
                            (positive - centre) / (size + centre) as step
                        from (
                            select
                                {{ keys }}, counts as figures, is_corrected, observed + is_corrected::integer * late as seen,
                                greatest(mean, 1e-12) as centre,
                                greatest((shock_variance + is_corrected::integer * pow(late_sd, 2)) / centre, 1e-7) as extra
                            from {{ rows }} as counts
                            inner join (values (false), (true)) as variants (is_corrected) on late > 0 or not is_corrected
                        ) as variants
                    ) as moments
                ) as roots
            ) as approximated
        ) as terms
        group by {{ keys }}, is_corrected
    ) as scored
    group by {{ keys }}
{%- endmacro %}

{# Of so many deaths, in a row with `size` and `extra`. #}
{% macro count_chance(count) -%}
    exp(
        lgamma(size + {{ count }}) - lgamma(size) - lgamma({{ count }} + 1)
        + {{ count }} * ln(extra) - (size + {{ count }}) * {{ log_of_one_plus('extra') }}
    )
{%- endmacro %}

{# ln(1 + x) loses digits where x is tiny. #}
{% macro log_of_one_plus(x) -%}
    case when abs({{ x }}) < 1e-5 then {{ x }} - pow({{ x }}, 2) / 2 else ln(1 + {{ x }}) end
{%- endmacro %}
