{#
    The excess that chance could give one of so many `compared` areas, where `margin` is that for a
    single one. A tail's chance is shared among them (Bonferroni), and its normal quantile is Hastings's. A
    count is nearly normal in its square root, so its limit is moved out on that scale.
    warehouse/published.py also fills in this text, for the files of earlier releases.
#}
{% macro create_chance_margin() %}
create macro chance_margin(expected, margin, compared) as pow(
    sqrt(expected + 0.375)
    + (
        sqrt(2 * ln(compared / {{ confidence().tail }})) - (2.30753 + 0.27061 * sqrt(2 * ln(compared / {{ confidence().tail }})))
        / (1 + 0.99229 * sqrt(2 * ln(compared / {{ confidence().tail }})) + 0.08962 * ln(compared / {{ confidence().tail }}))
    ) / {{ confidence().z }}
    * (sqrt(expected + margin + 0.375) - sqrt(expected + 0.375)), 2
) - expected - 0.375
{% endmacro %}
