-- The views join by numbers, and a row whose number found no match would be lost in silence.
with estimates as (
    select predictions.span_number from {{ ref('int_predictions') }} as predictions
    semi join {{ ref('int_known_groups') }} as known_groups
        on predictions.sex = known_groups.sex and predictions.age_group = known_groups.age_group
),

spans as (
    select * from {{ ref('int_spans') }}
),

made as (
    select
        count(*) filter (where spans.row_kind = 'period') as periods,
        count(*) filter (where spans.row_kind = 'weekly') as weeks
    from estimates
    inner join spans on estimates.span_number = spans.span_number
)

select * from made
where
    periods != (select count(*) from {{ ref('excess_estimates') }})
    or weeks != (select count(*) from {{ ref('excess_estimates_weekly') }})
    or (select count(*) from {{ ref('signal_tests') }})
    != (select count(*) from {{ ref('signals') }})
