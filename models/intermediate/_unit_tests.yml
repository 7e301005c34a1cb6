version: 2

unit_tests:
  - name: towns_with_the_same_gaps_are_one_group
    model: int_coverage
    given:
      - input: ref('stg_istat__municipalities')
        format: csv
        rows: |
          municipality_code,province_code
          whole,001
          late,001
          late_too,001
          hole,001
          elsewhere,002
      - input: ref('load_days')
        rows:
          - {calendar_date: 2020-04-15, is_covered: true}
          - {calendar_date: 2020-04-16, is_covered: false}
      - input: ref('load_gaps')
        format: csv
        rows: |
          municipality_code,start_date,end_date
          late,2020-04-01,2020-04-15
          late_too,2020-04-01,2020-04-15
          hole,2020-04-01,2020-04-05
    expect:
      format: csv
      rows: |
        municipality_code,reported_through,reported_last_day,group_number
        hole,2020-03-31,true,0
        late,2020-03-31,false,1
        late_too,2020-03-31,false,1
        whole,2020-04-15,true,2
        elsewhere,2020-04-15,true,3

  - name: periods_are_clipped_to_covered_days
    model: int_periods
    given:
      - input: ref('int_named_periods')
        rows:
          - {period_name: inside, start_date: 2020-01-01, end_date: 2020-01-02}
          - {period_name: past_the_end, start_date: 2020-01-02, end_date: 2020-01-09}
          - {period_name: unknown, start_date: 2020-01-03, end_date: 2020-01-09}
      - input: ref('calendar')
        rows:
          - {calendar_date: 2020-01-01, year: 2020, month: 1, is_covered: true}
          - {calendar_date: 2020-01-02, year: 2020, month: 1, is_covered: true}
          - {calendar_date: 2020-01-03, year: 2020, month: 1, is_covered: false}
    expect:
      rows:
        - {period_name: inside, end_date: 2020-01-02, days: 2, is_partial: false}
        - {period_name: past_the_end, end_date: 2020-01-02, days: 1, is_partial: true}
        - {period_name: year_2020, end_date: 2020-01-02, days: 2, is_partial: true}
        - {period_name: month_2020_01, end_date: 2020-01-02, days: 2, is_partial: true}

  - name: a_year_without_a_leap_day_lends_its_neighbours
    model: int_period_days
    given:
      - input: ref('int_periods')
        rows:
          - {period_name: leap_day, start_date: 2020-02-29, end_date: 2020-02-29}
      - input: ref('int_reference_years')
        rows:
          - {year: 2020, reference_year: 2015, slot: 1}
          - {year: 2020, reference_year: 2016, slot: 2}
      - input: ref('calendar')
        format: csv
        rows: |
          calendar_date,year,month_day,is_leap_year,is_covered,is_reference_year
          2015-02-28,2015,228,false,true,true
          2015-03-01,2015,301,false,true,true
          2016-02-28,2016,228,true,true,true
          2016-02-29,2016,229,true,true,true
          2020-02-29,2020,229,true,true,false
    expect:
      rows:
        - {source_date: 2020-02-29, slot: 0, weight: 1}
        - {source_date: 2015-02-28, slot: 1, weight: 0.5}
        - {source_date: 2015-03-01, slot: 1, weight: 0.5}
        - {source_date: 2016-02-29, slot: 2, weight: 1}

  - name: a_redrawn_region_has_rates_but_its_provinces_do_not
    model: int_rate_areas
    given:
      - input: ref('int_area_provinces')
        rows:
          - {province_code: "112", area_code: "112"}
          - {province_code: "112", area_code: "20"}
          - {province_code: "016", area_code: "016"}
      - input: ref('int_population_units')
        rows:
          - {province_code: "112", unit_code: "20", fits_deaths: true, is_shared_by_deaths: true}
          - {province_code: "016", unit_code: "016", fits_deaths: true, is_shared_by_deaths: true}
    expect:
      rows:
        - {area_code: "20"}
        - {area_code: "016"}
