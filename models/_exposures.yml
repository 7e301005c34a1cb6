version: 2

exposures:
  - name: report
    label: HTML report
    type: dashboard
    description: The offline page that `mortality report` writes. Its last four weeks come from `excess_for`.
    owner: {name: The mortality project}
    depends_on:
      - ref('area_names')
      - ref('area_towns')
      - ref('areas')
      - ref('backtest_scores')
      - ref('build_info')
      - ref('calendar')
      - ref('coverage')
      - ref('coverage_by_stratum')
      - ref('coverage_gaps')
      - ref('data_quality')
      - ref('death_rates')
      - ref('deaths_daily')
      - ref('deaths_weekly')
      - ref('episodes')
      - ref('excess_concentration')
      - ref('excess_deaths_daily')
      - ref('excess_estimates')
      - ref('excess_estimates_weekly')
      - ref('excess_iso_weekly')
      - ref('excess_peaks')
      - ref('excess_vs_covid')
      - ref('fitted_weekly')
      - ref('heat_deaths')
      - ref('input_files')
      - ref('key_dates')
      - ref('late_registration_by_day')
      - ref('life_expectancy')
      - ref('life_expectancy_decomposition')
      - ref('life_expectancy_history')
      - ref('life_expectancy_shortfall')
      - ref('municipality_outlines')
      - ref('pooled_covariances')
      - ref('pooled_days')
      - ref('pooled_people')
      - ref('pooled_rates')
      - ref('pooled_towns')
      - ref('pooled_weeks')
      - ref('population')
      - ref('registered_covid_weekly')
      - ref('signals')
      - ref('temperature_risk')

  - name: bi_tools
    label: BI tools and exports
    type: application
    description: Readers of the published file or of `mortality export`. They start with the everyday tier.
    owner: {name: The mortality project}
    depends_on:
      - ref('weekly_mortality')
      - ref('excess_iso_weekly')
      - ref('life_expectancy')
      - ref('heat_deaths')
      - ref('deaths_daily')
      - ref('data_quality')
