-- Henry's Table 2: the covariates in the fit, with the effect of one standard deviation of each.
select
    sex,
    replace(parameter, 'covariate ', '') as covariate,
    round(exp(value), 4) as rate_ratio,
    method
from {{ ref('model_diagnostics') }}
where method = 'small_area' and (parameter like 'covariate %' or parameter = 'year_trend')
order by covariate, sex
