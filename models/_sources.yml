version: 2

# A file is known by its header, so each build starts by listing the data folder (macros/start_build.sql).
# A source is the rows of that list for one kind of file, and a model of python_models/load/ reads them.
sources:
  - name: data_folder
    tables:
      - {name: files, description: One row per file of the data folder and kind of content in it.}

  - name: istat
    config: &by_kind
      meta: {external_location: "(from data_folder.files where kind = '{name}')"}
    tables:
      - {name: deaths, description: "The daily deaths by municipality."}
      - {name: population, description: "Residents on 1 January, by province or town."}
      - {name: births, description: "Monthly births by town."}

  - name: other_publishers
    config: *by_kind
    tables:
      - {name: covariates, description: "The covariates of Henry's model."}
      - {name: registered_covid, description: "The Civil Protection's registered COVID-19 deaths."}
      - {name: long_series, description: "Our World in Data's life expectancy since 1900."}
      - {name: temperatures, description: "Daily temperatures by province."}
      - {name: influenza, description: "Weekly incidence of flu-like illness."}
      - {name: outlines, description: "Municipal outlines."}

  - name: own
    config: *by_kind
    tables:
      - {name: areas, description: "Areas of your own, and the Ministry of Health's authorities."}
      - {name: periods, description: "Periods of your own."}
      - {name: groupings, description: "Groupings of your own, the tax file, and ISTAT's inner areas and classifications."}
