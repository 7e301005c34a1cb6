{# A cell with no death in five years expects none, and one death would make its deviance infinite. #}
{% set least_expected = 0.1 %}

with errors as (
    select
        *,
        expected_deaths - observed_deaths as error,
        greatest(expected_deaths, {{ least_expected }}) as floored,
        max(if(method = 'historical_mean', expected_deaths - observed_deaths, null))
            over (partition by design, year, span, area_code, sex, age_group)
            as historical_error
    from {{ ref('int_backtest_errors') }}
),

scores as (
    select
        design,
        method,
        level,
        count(*)::integer as predictions,
        2 * avg(
            observed_deaths * ln(greatest(observed_deaths, 1) / floored) - observed_deaths + floored
        ) as poisson_deviance,
        sqrt(avg(error * error)) as rmse,
        sqrt(avg(pow({{ ratio('error', 'person_weeks') }}, 2))) as rmse_rate,
        100 * avg(abs({{ ratio('error', 'observed_deaths') }})) as mean_absolute_pct_error,
        100 * {{ ratio('sum(error)', 'sum(observed_deaths)') }} as bias_pct,
        {{ ratio('sum(error * error)', 'sum(historical_error * historical_error)') }}
            as relative_squared_error,
        avg((observed_deaths between predicted_lower and predicted_upper)::integer) as coverage_95,
        avg(predicted_upper - predicted_lower) as interval_width
    from errors
    group by all
)

select
    scores.design,
    scores.method,
    scores.level,
    scores.predictions,
    round(scores.poisson_deviance, 6) as poisson_deviance,
    round(scores.rmse, 6) as rmse,
    round(scores.rmse_rate, 12) as rmse_rate,
    round(scores.mean_absolute_pct_error, 6) as mean_absolute_pct_error,
    round(scores.bias_pct, 6) as bias_pct,
    round(scores.relative_squared_error, 6) as relative_squared_error,
    round(in_sample.relative_squared_error, 6) as relative_squared_error_in_sample,
    round(scores.coverage_95, 6) as coverage_95,
    round(scores.interval_width, 6) as interval_width
from scores
left join scores as in_sample
    on
        scores.design = 'holdout'
        and in_sample.design = 'in_sample'
        and scores.method = in_sample.method
        and scores.level = in_sample.level
where scores.design != 'in_sample'
