{{ stored_estimates('period', like_spans='estimates.late_deaths > 0, spans.days // 32') }}
