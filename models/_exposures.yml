version: 2

exposures:
  - name: report
    label: HTML report
    type: dashboard
    description: The offline page that `mortality report` writes.
    owner: {name: The mortality project}
    depends_on:
      - ref('areas')
      - ref('backtest_scores')
      - ref('build_info')
      - ref('data_quality')
      - ref('deaths_weekly')
      - ref('episodes')
      - ref('excess_concentration')
      - ref('excess_deaths_daily')
      - ref('excess_estimates')
      - ref('excess_estimates_weekly')
      - ref('excess_peaks')
      - ref('excess_vs_covid')
      - ref('fitted_weekly')
      - ref('key_dates')
      - ref('life_expectancy')
      - ref('life_expectancy_decomposition')
      - ref('life_expectancy_history')
      - ref('municipality_outlines')
      - ref('population')
      - ref('registered_covid_weekly')
      - ref('signals')

  - name: bi_tools
    label: BI tools and exports
    type: application
    description: Readers of the published file or of `mortality export`. These are the tables they use most.
    owner: {name: The mortality project}
    depends_on:
      - ref('areas')
      - ref('calendar')
      - ref('deaths_daily')
      - ref('deaths_weekly')
      - ref('excess_deaths_daily')
      - ref('excess_deaths_weekly')
      - ref('population')
      - ref('excess_estimates')
      - ref('excess_estimates_weekly')
      - ref('life_expectancy')
      - ref('signals')
      - ref('table_keys')
      - ref('weekly_mortality')
      - ref('excess_iso_weekly')
