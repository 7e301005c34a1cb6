version: 2

models:
  - name: atlas
    config:
      meta: {kind: filter, question: "Where is mortality high, allowing for age?"}
    description: >
      One row per area, sex and window of years, against Italy's rates, or in an extract
      against those of all its towns. The windows are the reference
      years, and the last three and five whole years. Towns need their own population. Filter it.
    data_tests:
      - unique_key: {arguments: {key: [area_code, sex, first_year, last_year]}}
      - every_row:
          name: atlas_gives_a_figure_or_a_reason
          arguments:
            holds: >
              null_reason is not null or (
                standardised_rate between standardised_rate_lower and standardised_rate_upper
                and smoothed_ratio between smoothed_ratio_lower and smoothed_ratio_upper
                and isfinite(life_expectancy_upper + smoothed_ratio_upper + standardised_rate_upper)
              )
    columns:
      - {name: area_code, data_type: varchar, description: "{{ doc('area_code') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_name, data_type: varchar, description: "The area's name."}
      - {name: parent_code, data_type: varchar, description: "A town's province, or a province's region."}
      - {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - {name: first_year, data_type: integer, description: "First year of the window."}
      - {name: last_year, data_type: integer, description: "Last year of the window."}
      - {name: municipalities, data_type: integer, description: "Towns that are counted. Each counts in the years that it reported in full."}
      - {name: deaths, data_type: integer, description: "Deaths that occurred."}
      - {name: person_years, data_type: double, description: "Years lived in the window."}
      - {name: standardised_rate, data_type: double, description: "Deaths per 100,000 person-years in the European Standard Population 2013. Null under 10 deaths."}
      - {name: standardised_rate_lower, data_type: double, description: "Lower end of its 95% interval (Dobson)."}
      - {name: standardised_rate_upper, data_type: double, description: "Upper end of its 95% interval (Dobson)."}
      - {name: reference_deaths, data_type: double, description: "Those that Italy's rates of the same years would give, by sex and class."}
      - {name: mortality_ratio, data_type: double, description: "Deaths over `reference_deaths`. Unlike `smr`, it compares with Italy, and not with the area's own past."}
      - {name: mortality_ratio_lower, data_type: double, description: "Lower end of its 95% interval (Byar)."}
      - {name: mortality_ratio_upper, data_type: double, description: "Upper end of its 95% interval (Byar)."}
      - {name: smoothed_ratio, data_type: double, description: "For a town, that ratio pulled towards its province's as far as chance could explain it. Rank and map by this. Your own areas sum their towns', and provinces and up keep the plain one."}
      - {name: smoothed_ratio_lower, data_type: double, description: "Lower end of its 95% interval."}
      - {name: smoothed_ratio_upper, data_type: double, description: "Upper end of its 95% interval."}
      - {name: probability_above_italy, data_type: double, description: "The chance, from 0 to 1, that the true ratio is above 1."}
      - {name: probability_above_region, data_type: double, description: "The chance that it is above its region's. Null for an area that is not inside one region."}
      - {name: life_expectancy, data_type: double, description: "At birth, by the rates of the window. Null under 5,000 person-years."}
      - {name: life_expectancy_lower, data_type: double, description: "Lower end of its 95% interval (Chiang)."}
      - {name: life_expectancy_upper, data_type: double, description: "Upper end of its 95% interval (Chiang)."}
      - {name: is_projected, data_type: boolean, description: "Some of the person-years rest on a projected population, since a 1 January is not in the files."}
      - {name: is_provisional, data_type: boolean, description: "Some deaths of these years are still to be registered, so rates are a little low."}
      - {name: has_all_municipalities, data_type: boolean, description: "False if a year of some town is left out, of deaths and person-years alike."}
      - {name: null_reason, data_type: varchar, description: "Why a figure is withheld."}
