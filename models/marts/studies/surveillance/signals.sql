{% set unstored = unstored_areas() %}
{% set tests = 'z_score, p_value, adjusted_p_value, is_flagged' %}
{% set columns = series_labels() ~ ', span_number, ' ~ tests %}

with tests as (
    {{ pooled_estimates(
        stored_pooled_weeks(), columns ~ ', coalesce(other_corrected_z_score, z_score) as corrected_z_score'
    ) }}
    {% if unstored %}
        union all by name
        {{ pooled_estimates(
            '(%s)' % with_adjusted_p_values(own_scores(own_weeks(), is_tested=true), 'time_part'),
            columns ~ ', corrected_z_score'
        ) }}
        where {{ is_unstored(unstored) }}
    {% endif %}
)

select
    tests.* exclude (span_number, is_significant, expected_lower, expected_upper),  -- noqa: RF02
    spans.year,
    spans.week,
    spans.week_start,
    spans.end_date,
    spans.is_provisional,
    {{ excess_figures().excess_deaths }} as excess_deaths,
    {{ corrected_columns() }}
from tests
inner join {{ ref('stored_spans') }} as spans on tests.span_number = spans.span_number
