{{ part_of(ref('fit_pooled'), 'covariances') }}
