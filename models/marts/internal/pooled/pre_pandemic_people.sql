{{ part_of(ref('fit_pooled'), 'pre_pandemic_people') }}
