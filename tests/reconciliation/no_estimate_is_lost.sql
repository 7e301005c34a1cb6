-- Estimates are stored under numbers, and a row whose labels found none would be lost in silence.
with made as (
    select count(*) as estimates from {{ ref('int_predictions') }} as predictions
    inner join {{ ref('int_spans') }} as spans on predictions.span_number = spans.span_number
    semi join {{ ref('int_known_groups') }} as known_groups
        on predictions.sex = known_groups.sex and predictions.age_group = known_groups.age_group
    where spans.row_kind != 'backtest'
)

select * from made
where
    estimates != (select count(*) from {{ ref('stored_excess_estimates') }})
    + (select count(*) from {{ ref('drawn_weekly') }})
    or (
        select count(*) from {{ ref('week_scores') }} as scores
        where scores.purpose = 'weekly'
    )
    != (select count(*) from {{ ref('pooled_weekly') }})
