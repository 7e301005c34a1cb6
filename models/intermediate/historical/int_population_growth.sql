{{ population_growth(ref('int_reference_years')) }}
