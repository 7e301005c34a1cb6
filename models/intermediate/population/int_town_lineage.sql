-- Each code that a town has had, with its latest. A merged town's also names the town that it is part
-- of. A town that was split off is a part of the one that it left, in the files that lack it.
with recursive changes as (
    select * from {{ ref('municipality_changes') }}
),

recodings as (
    select
        old_code as code,
        new_code as latest_code,
        1 as steps
    from changes
    where change = 'recoded'
    union all
    select
        recodings.code,
        changes.new_code as latest_code,
        recodings.steps + 1 as steps
    from recodings
    inner join changes on recodings.latest_code = changes.old_code
    where changes.change = 'recoded' and recodings.steps < 9
),

latest as (
    select
        code,
        arg_max(latest_code, steps) as latest_code
    from recodings
    group by code
),

parts as (
    select
        change = 'merged' as makes_new_town,
        if(change = 'split', new_code, old_code) as code,
        if(change = 'split', old_code, new_code) as whole_code
    from changes
    where change in ('merged', 'absorbed', 'split')
)

select
    parts.makes_new_town,
    coalesce(latest.code, parts.code) as code,
    coalesce(latest.latest_code, parts.code) as latest_code,
    coalesce(wholes.latest_code, parts.whole_code) as whole_code
from latest
full join parts on latest.code = parts.code
left join latest as wholes on parts.whole_code = wholes.code
