{#
    The excess that chance could give one of so many `compared` areas, where `margin` is that for a
    single one. The 2.5% is shared among them (Bonferroni), and its normal quantile is Hastings's. A
    count is nearly normal in its square root, so its limit is moved out on that scale.
    Commands also give this text to the files of earlier releases, so it must hold no Jinja.
#}
{% macro create_chance_margin() %}
create macro chance_margin(expected, margin, compared) as pow(
    sqrt(expected + 0.375)
    + (
        sqrt(2 * ln(40 * compared)) - (2.30753 + 0.27061 * sqrt(2 * ln(40 * compared)))
        / (1 + 0.99229 * sqrt(2 * ln(40 * compared)) + 0.08962 * ln(40 * compared))
    ) / 1.959964
    * (sqrt(expected + margin + 0.375) - sqrt(expected + 0.375)), 2
) - expected - 0.375
{% endmacro %}
