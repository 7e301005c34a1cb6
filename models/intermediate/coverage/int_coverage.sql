-- Up to which day each municipality reported. Rows are sparse, so a town's own last row says
-- little: the last number among the towns that share its status does.
with towns as (
    select * from {{ ref('stg_istat__municipalities') }}
),

with_peers as (
    select
        *,
        max(last_number_date) over (partition by status) as peers_last_date,
        -- A town with no missing cell can fall short only in the newest year.
        year(coalesce(first_missing_date, max(last_number_date) over ())) as open_year
    from towns
),

reported as (
    select
        *,
        greatest(
            case
                when first_missing_date <= peers_last_date then last_number_before_missing_date
                else peers_last_date
            end,
            make_date(open_year - 1, 12, 31)
        ) as last_date
    from with_peers
),

bounded as (
    select
        *,
        least(last_date, speaks_through, max(last_number_date) over ()) as reported_through
    from reported
)

select
    municipality_code,
    municipality_number,
    municipality_name,
    province_code,
    region_code,
    status,
    reported_through,
    last_number_date > reported_through as has_gap
from bounded
