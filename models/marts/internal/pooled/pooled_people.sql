{{ part_of(ref('fit_pooled'), 'people') }}
