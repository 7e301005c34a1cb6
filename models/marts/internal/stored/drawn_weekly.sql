{{ stored_estimates('weekly', like_spans='spans.year') }}
