version: 2

models:
  - name: areas
    config:
      meta: {tier: internal, kind: lookup, question: "Which areas are there, and what is each part of?"}
    description: One row per area of the deaths file, from its municipalities up to Italy, and per area of your own.
    data_tests:
      - unique_key: {arguments: {key: [area_code]}}
    columns:
      - &area_code {name: area_code, data_type: varchar, description: "Text: `IT`, a region `03`, a province `016` or a municipality `016024`."}
      - {name: area_level, data_type: varchar, description: "`country`, `region`, `province`, `municipality`, or `custom` for one of your own."}
      - {name: area_name, data_type: varchar, description: Name as the deaths file gives it.}
      - {name: parent_code, data_type: varchar, description: The area one level up. Null for Italy and your own areas.}
      - {name: abbreviation, data_type: varchar, description: "A province's two letters, such as `NA` for Napoli."}
      - {name: region_group, data_type: varchar, description: "For a region, ISTAT's `North-West`, `North-East`, `Centre`, `South` or `Islands`."}
      - {name: is_capital, data_type: boolean, description: True for a town that is the capital of a province.}

  - name: area_names
    config:
      meta: {tier: internal, kind: lookup, question: "By which names can an area be asked for?"}
    description: One row per area and spelling by which it can be asked for. `towns_of`, `areas_named` and `find_area` search it.
    data_tests:
      - unique_key: {arguments: {key: [name_key, area_code]}}
    columns:
      - {name: name_key, data_type: varchar, description: "A code or a name, current or not, without case, accents or punctuation. A space parts two numbers."}
      - *area_code
      - {name: precedence, data_type: integer, description: "Of areas with one spelling, those with the lowest number are meant: codes, names in the data, then other names; within each, larger areas."}
      - &area_level {name: area_level, data_type: varchar, description: "`country`, `region`, `province`, `municipality`, or `custom` for one of your own."}
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}
      - {name: loose_key, data_type: varchar, description: "An official name without linking words such as `di`, and with one form for all saints. It serves if no name_key fits."}
      - {name: relation, data_type: varchar, description: "Null if the spelling is this area's. Else it is that of a place with other borders, and this area is a `part` of it, or the `whole` that holds it."}
      - {name: named_code, data_type: varchar, description: That place's code.}
      - {name: named_level, data_type: varchar, description: That place's level.}
      - {name: named_name, data_type: varchar, description: That place's name.}

  - name: area_towns
    config:
      meta: {tier: internal, kind: lookup, question: "Which towns make up an area?"}
    description: One row per area and town in it. Filter it to one area or level.
    data_tests:
      - unique_key: {arguments: {key: [area_code, municipality_code]}}
    columns:
      - *area_code
      - {name: municipality_code, data_type: varchar, description: "Municipality, six digits."}
      - *area_level
      - *area_name

  - name: late_registration_by_day
    config:
      meta: {tier: internal, kind: lookup, question: "What share of a recent day's deaths is still to be registered?"}
    description: One row per day near the end of the data that is still short of some deaths.
    data_tests:
      - unique_key: {arguments: {key: [calendar_date]}}
    columns:
      - {name: calendar_date, data_type: date, description: The day.}
      - {name: share_to_come, data_type: double, description: "Deaths still to be registered, as a share of those that are."}
      - {name: relative_sd, data_type: double, description: "By how much a release differs from this nationally, as a share of its late deaths."}

  - name: calendar
    config:
      meta: {tier: internal, kind: lookup, question: "Which days does the data cover, and which week is each in?"}
    description: One row per day of the years that the data touches.
    data_tests:
      - unique_key: {arguments: {key: [calendar_date]}}
    columns:
      - {name: calendar_date, data_type: date, description: The day.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: month, data_type: integer, description: "Month, 1 to 12."}
      - {name: month_day, data_type: integer, description: "Month and day as MMDD, such as 229."}
      - {name: week, data_type: integer, description: "Seven-day block from 1 January, 1 to 52. Week 52 has 8 or 9 days."}
      - {name: week_start, data_type: date, description: First day of that week.}
      - {name: iso_year, data_type: integer, description: Year of the ISO week.}
      - {name: iso_week, data_type: integer, description: "ISO week, 1 to 53."}
      - {name: is_leap_year, data_type: boolean, description: True if the year has a 29 February.}
      - {name: is_covered, data_type: boolean, description: True if the deaths file reports this day for some town.}
      - {name: is_provisional, data_type: boolean, description: "True in the last weeks of the release, which late registrations leave short."}
      - {name: is_reference_year, data_type: boolean, description: True if the historical baselines use this year.}
      - {name: is_excluded, data_type: boolean, description: "True if the fitted baselines do not learn from this day, by the seed `excluded_periods`."}

  - name: coverage
    config:
      meta: {tier: internal, kind: lookup, question: "Which towns reported every day?"}
    description: One row per municipality, with the day up to which it reported.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code]}}
    columns:
      - {name: municipality_code, data_type: varchar, description: "Municipality, six digits."}
      - {name: municipality_name, data_type: varchar, description: Its name.}
      - {name: province_code, data_type: varchar, description: "Its province, three digits."}
      - {name: region_code, data_type: varchar, description: "Its region, two digits."}
      - {name: reported_through, data_type: date, description: "Every covered day up to this one is known. `coverage_gaps` says which later ones are not."}
      - {name: last_reported_date, data_type: date, description: "The same day, but null if the town reported nothing in the newest year."}
      - {name: is_complete, data_type: boolean, description: True if it reported every covered day.}
      - {name: reported_last_day, data_type: boolean, description: "True if it reported the last day of data, so that its late deaths are estimated."}
      - {name: has_reference_years, data_type: boolean, description: "False if some date is unknown in all its reference years, so that the historical baselines leave it out."}

  - name: coverage_gaps
    config:
      meta: {tier: internal, kind: lookup, question: "Which days does a town lack, and why?"}
    description: >
      One row per municipality and run of days on which its deaths are unknown. Days that every town
      lacks are in `calendar`.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code, start_date]}}
    columns:
      - {name: municipality_code, data_type: varchar, description: "Municipality, six digits."}
      - {name: municipality_name, data_type: varchar, description: Its name.}
      - {name: province_code, data_type: varchar, description: "Its province, three digits."}
      - {name: start_date, data_type: date, description: First unknown day.}
      - {name: end_date, data_type: date, description: Last unknown day.}
      - {name: cause, data_type: varchar, description: "`not_reported`, or `impossible_zeros` where the file has no deaths and many are usual."}

  - name: stand_in_deaths
    config:
      meta: {tier: internal, kind: lookup, method: historical_mean, question: "What do the historical baselines take for a reference day that is unknown?"}
    description: One row per municipality and unknown day of the reference years, with what the historical baselines take for it.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code, death_date]}}
    columns:
      - {name: municipality_code, data_type: varchar, description: "Municipality, six digits."}
      - {name: death_date, data_type: date, description: The unknown day.}
      - {name: deaths, data_type: double, description: "The town's mean on that date in the other reference years. They are not observed deaths."}

  - name: coverage_by_stratum
    config:
      meta: {tier: internal, kind: lookup, question: "Which sexes and ages does the deaths file hold?"}
    description: One row per sex and age class, saying whether the deaths file speaks for it or was filtered.
    data_tests:
      - unique_key: {arguments: {key: [sex, age_from]}}
    columns:
      - {name: sex, data_type: varchar, description: "`male` or `female`."}
      - {name: age_from, data_type: integer, description: Youngest age in the class.}
      - {name: age_to, data_type: integer, description: Oldest age in the class. Null if it is open.}
      - {name: is_covered, data_type: boolean, description: "False if its deaths are unknown, so that no table has rows for it."}
      - {name: surveillance_age_from, data_type: integer, description: "Youngest age of the group of `weekly_mortality` that holds the class."}

  - name: coverage_by_area
    config:
      meta: {tier: studies, kind: filter, question: "How much of an area had reported by each closing day?"}
    description: >
      One row per province, region or Italy and per day on which some towns' reports end:
      Ghislandi's coverage table.
    data_tests:
      - unique_key: {arguments: {key: [area_code, reported_through]}}
    columns:
      - *area_code
      - {name: reported_through, data_type: date, description: The closing day.}
      - {name: municipalities, data_type: integer, description: The area's towns in the deaths file.}
      - {name: municipalities_covered, data_type: integer, description: Those that reported up to the closing day.}
      - {name: municipalities_pct, data_type: double, description: Their percentage of the towns.}
      - {name: population_pct, data_type: double, description: Their percentage of the people. Null if it needs municipal population that is not there.}
      - {name: usual_deaths_pct, data_type: double, description: Their percentage of the reference years' deaths.}
      - *area_level
      - *area_name

  - name: data_quality
    config:
      meta: {tier: everyday, kind: lookup, question: "What must I know about this build before I quote a figure?"}
    description: One row per thing to know about this build's input before quoting a figure.
    data_tests:
      - unique_key: {arguments: {key: [subject, message]}}
    columns:
      - {name: severity, data_type: varchar, description: "`warning` if figures are affected or left out, else `info`."}
      - {name: subject, data_type: varchar, description: The input or method that it concerns.}
      - {name: message, data_type: varchar, description: "What was found, and what would mend it."}

  - name: build_info
    config:
      meta: {tier: internal, kind: lookup, question: "What was this file built from, and with which settings?"}
    description: One row, saying what this file was built from.
    columns:
      - {name: is_demo, data_type: boolean, description: True if every figure is synthetic.}
      - {name: schema_version, data_type: integer, description: Version of the published tables' format.}
      - {name: first_date, data_type: date, description: First day of data.}
      - {name: last_date, data_type: date, description: Last day of data.}
      - {name: settings, data_type: varchar, description: "The vars, as a JSON object."}
      - {name: input_files, data_type: varchar, description: "Each input file's name, kind, size and SHA-256, as a JSON array. `input_files` has them as rows."}

  - name: input_files
    config:
      meta: {tier: internal, kind: lookup, question: "Which files were read?"}
    description: One row per file of the data folder and kind of content in it.
    data_tests:
      - unique_key: {arguments: {key: [file_name, kind]}}
    columns:
      - {name: file_name, data_type: varchar, description: Path within the data folder.}
      - {name: kind, data_type: varchar, description: "What its header showed it to be, or `unknown`."}
      - {name: size_bytes, data_type: bigint, description: Size on disk.}
      - {name: sha256, data_type: varchar, description: Checksum of the file as it lay on disk.}

  - name: table_keys
    config:
      meta: {tier: internal, kind: lookup, question: "Which columns name a row of each table?"}
    description: One row per key column of a published table. Each key is tested at every build.
    columns:
      - {name: table_name, data_type: varchar, description: The table.}
      - {name: position, data_type: integer, description: "Place of the column in the key, from 1."}
      - {name: column_name, data_type: varchar, description: The column.}

  - name: table_guide
    config:
      meta: {tier: internal, kind: lookup, question: "Which table answers my question?"}
    description: One row per published table, saying what it is for. Start with the `everyday` tier.
    data_tests:
      - unique_key: {arguments: {key: [table_name]}}
      - every_row:
          name: every_table_has_its_place_in_the_guide
          arguments: {holds: "tier in ('everyday', 'studies', 'internal') and kind in ('sum', 'filter', 'lookup') and question is not null"}
    columns:
      - {name: table_name, data_type: varchar, description: The table.}
      - {name: tier, data_type: varchar, description: "`everyday` for most questions, `studies` for the papers and closer work, `internal` for what the macros and the report read."}
      - {name: kind, data_type: varchar, description: "`sum` if it has no totals, `filter` if it has totals or intervals, or `lookup`."}
      - {name: method, data_type: varchar, description: "The baseline of its expected deaths, or `several` if a column says which. Null if it has none."}
      - {name: question, data_type: varchar, description: The question that it answers.}

  - name: key_dates
    config:
      meta: {tier: internal, kind: lookup, question: "Which events are marked on the charts?"}
    description: One row per event of the seed `events`, for marking charts.
    data_tests:
      - unique_key: {arguments: {key: [event_date, event_name]}}
    columns:
      - {name: event_date, data_type: date, description: The day.}
      - {name: event_name, data_type: varchar, description: What happened.}

  - name: municipality_outlines
    config:
      meta: {tier: internal, kind: lookup, question: "What shape has each town on a map?"}
    description: One row per municipality of the deaths file that an outline file holds.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code]}}
    columns:
      - {name: municipality_code, data_type: varchar, description: "Municipality, six digits."}
      - {name: geometry, data_type: varchar, description: "A GeoJSON MultiPolygon in degrees, rounded to about 10 m."}

  - name: life_expectancy_history
    config:
      meta: {tier: studies, kind: lookup, question: "How does a fall in life expectancy compare with those since 1900?"}
    description: One row per country and year of the optional long series of life expectancy at birth.
    data_tests:
      - unique_key: {arguments: {key: [country, year]}}
    columns:
      - {name: country, data_type: varchar, description: Name as the file gives it.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: life_expectancy, data_type: double, description: "At birth, in years, for both sexes."}
