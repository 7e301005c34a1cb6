-- Henry's validation scores, for every method. Needs a build with the var backtest.
-- If empty: this file has no backtest scores. Build again with `--vars '{backtest: true}'`.
select
    design,
    method,
    rmse_rate,
    relative_squared_error,
    relative_squared_error_in_sample,
    coverage_95
from {{ ref('backtest_scores') }}
where level = 'cell'
order by design, method
