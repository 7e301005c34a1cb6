version: 2

models:
  - name: build_info
    config:
      meta: {kind: lookup, question: "What was this file built from, and with which settings?"}
    description: One row, saying what this file was built from.
    columns:
      - {name: is_demo, data_type: boolean, description: True if every figure is synthetic.}
      - {name: schema_version, data_type: integer, description: Version of the published tables' format.}
      - {name: first_date, data_type: date, description: First day of data.}
      - {name: last_date, data_type: date, description: Last day of data.}
      - {name: settings, data_type: varchar, description: "The vars, as a JSON object."}
      - {name: input_files, data_type: varchar, description: "Each input file's name, kind, size and SHA-256, as a JSON array. `input_files` has them as rows."}
      - {name: stamp, data_type: varchar, description: "A short hash of the inputs, the settings, the seeds and the product's code. Quote it with a figure: the same stamp gives the same figures."}
      - {name: product_version, data_type: varchar, description: "The version of the product that built the file."}
      - {name: code_checksum, data_type: varchar, description: "A short hash of the code that computes the figures."}
      - {name: seeds_checksum, data_type: varchar, description: "A short hash of the seeds."}

  - name: input_files
    config:
      meta: {kind: lookup, question: "Which files were read?"}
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
      meta: {kind: lookup, question: "Which columns name a row of each table?"}
    description: One row per key column of a published table. Each key is tested at every build.
    columns:
      - &table_name {name: table_name, data_type: varchar, description: The table.}
      - {name: position, data_type: integer, description: "Place of the column in the key, from 1."}
      - {name: column_name, data_type: varchar, description: The column.}

  - name: table_guide
    config:
      meta: {kind: lookup, question: "Which table answers my question?"}
    description: One row per published table, saying what it is for. Start with the `everyday` tier.
    data_tests:
      - unique_key: {arguments: {key: [table_name]}}
      - every_row:
          name: every_table_has_its_place_in_the_guide
          arguments: {holds: "tier in ('everyday', 'studies', 'internal') and kind in ('sum', 'filter', 'lookup') and question is not null"}
    columns:
      - *table_name
      - {name: tier, data_type: varchar, description: "`everyday` for most questions, `studies` for the papers and closer work, `internal` for what the macros and the report read."}
      - {name: kind, data_type: varchar, description: "`sum` if it has no totals, `filter` if it has totals or intervals, or `lookup`."}
      - {name: method, data_type: varchar, description: "The baseline of its expected deaths, or `several` if a column says which. Null if it has none."}
      - {name: question, data_type: varchar, description: The question that it answers.}

  - name: key_dates
    config:
      meta: {kind: lookup, question: "Which events are marked on the charts?"}
    description: One row per event of the seed `events`, for marking charts.
    data_tests:
      - unique_key: {arguments: {key: [event_date, event_name]}}
    columns:
      - {name: event_date, data_type: date, description: The day.}
      - {name: event_name, data_type: varchar, description: What happened.}

  - name: model_diagnostics
    config:
      meta: {kind: lookup, method: several, question: "What did each fit estimate, and did it converge?"}
    description: One row per fit and parameter of the fitted baselines. A fit that did not converge has null values and gives no estimates.
    data_tests:
      - unique_key: {arguments: {key: [method, first_predicted_year, area_code, sex, age_group, parameter]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: first_predicted_year, data_type: integer, description: First year that the fit serves.}
      - {name: area_code, data_type: varchar, description: "{{ doc('province_or_larger_code') }}"}
      - {name: sex, data_type: varchar, description: "`male`, `female` or `all`."}
      - {name: age_group, data_type: varchar, description: "{{ doc('age_group') }}"}
      - {name: age_from, data_type: integer, description: Youngest age in the group.}
      - {name: age_to, data_type: integer, description: "{{ doc('age_to') }}"}
      - {name: parameter, data_type: varchar, description: "A coefficient, hyperparameter, dispersion, count of harmonics or measure of fit."}
      - {name: value, data_type: double, description: Its estimate.}
      - {name: converged, data_type: boolean, description: True if the fit reached a maximum.}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_name, data_type: varchar, description: The area's name.}
