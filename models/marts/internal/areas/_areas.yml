version: 2

models:
  - name: areas
    config:
      meta: {kind: lookup, question: "Which areas are there, and what is each part of?"}
    description: One row per area of the deaths file, from its municipalities up to Italy, and per area of your own.
    data_tests:
      - unique_key: {arguments: {key: [area_code]}}
    columns:
      - &area_code {name: area_code, data_type: varchar, description: "{{ doc('official_area_code') }}"}
      - &area_level {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_name, data_type: varchar, description: Name as the deaths file gives it.}
      - {name: parent_code, data_type: varchar, description: The area one level up. Null for Italy and your own areas.}
      - {name: abbreviation, data_type: varchar, description: "A province's two letters, such as `NA` for Napoli."}
      - {name: region_group, data_type: varchar, description: "For a region, ISTAT's `North-West`, `North-East`, `Centre`, `South` or `Islands`."}
      - {name: is_capital, data_type: boolean, description: True for a town that is the capital of a province.}
      - {name: is_extract, data_type: boolean, description: "True for a province, a region or `IT` of which the deaths file holds only some towns. `IT` is then not named Italy."}
      - {name: is_health_authority, data_type: boolean, description: "True for an area of your own that comes from the Ministry of Health's list."}
      - {name: authority_region_code, data_type: varchar, description: "For a health authority, its region."}

  - name: groupings
    config:
      meta: {kind: lookup, question: "Which towns are poor or rich, small or large, central or remote?"}
    description: One row per grouping and town. `split_by` takes a grouping's name.
    data_tests:
      - unique_key: {arguments: {key: ['"grouping"', municipality_code]}}
    columns:
      - {name: grouping, data_type: varchar, description: "`town_size`, `asl`, `income`, `inner_area`, `urbanisation`, `terrain`, or one of your own."}
      - {name: group_name, data_type: varchar, description: "The town's group, or `unclassified` if the list lacks it."}
      - {name: group_order, data_type: integer, description: "The group's place, from 1."}
      - {name: municipality_code, data_type: varchar, description: "Municipality, six digits."}
      - {name: is_ranked, data_type: boolean, description: "False where the order means nothing: for health authorities, and for `unclassified`."}

  - name: area_names
    config:
      meta: {kind: lookup, question: "By which names can an area be asked for?"}
    description: One row per area and spelling by which it can be asked for. `towns_of`, `areas_named` and `find_area` search it.
    data_tests:
      - unique_key: {arguments: {key: [name_key, area_code]}}
    columns:
      - {name: name_key, data_type: varchar, description: "A code or a name, current or not, without case, accents or punctuation. A space parts two numbers."}
      - *area_code
      - {name: precedence, data_type: integer, description: "Of areas with one spelling, those with the lowest number are meant: codes, names in the data, then other names; within each, larger areas."}
      - *area_level
      - &area_name {name: area_name, data_type: varchar, description: The area's name.}
      - {name: loose_key, data_type: varchar, description: "An official name without linking words such as `di`, and with one form for all saints. It serves if no name_key fits."}
      - {name: relation, data_type: varchar, description: "Null if the spelling is this area's. Else it is that of a place with other borders, and this area is a `part` of it, or the `whole` that holds it."}
      - {name: named_code, data_type: varchar, description: That place's code.}
      - {name: named_level, data_type: varchar, description: That place's level.}
      - {name: named_name, data_type: varchar, description: That place's name.}

  - name: area_towns
    config:
      meta: {kind: lookup, question: "Which towns make up an area?"}
    description: One row per area and town in it. Filter it to one area or level.
    data_tests:
      - unique_key: {arguments: {key: [area_code, municipality_code]}}
    columns:
      - *area_code
      - &municipality_code {name: municipality_code, data_type: varchar, description: "Municipality, six digits."}
      - *area_level
      - *area_name

  - name: municipality_outlines
    config:
      meta: {kind: lookup, question: "What shape has each town on a map?"}
    description: One row per municipality of the deaths file that an outline file holds.
    data_tests:
      - unique_key: {arguments: {key: [municipality_code]}}
    columns:
      - *municipality_code
      - {name: geometry, data_type: varchar, description: "A GeoJSON MultiPolygon in degrees, rounded to about 10 m."}
