mortality:
  target: local
  outputs:
    local:
      type: duckdb
      # The private file. `publish` copies the marts from it to MORTALITY_WAREHOUSE.
      # The plugin expands a leading `~`.
      path: "{{ env_var('MORTALITY_WAREHOUSE', '') or 'warehouse/mortality.duckdb' }}.work/build.duckdb"
      threads: 2
      # Only a whole build is published, so a model needs no BEGIN and COMMIT of its own.
      disable_transactions: true
      plugins:
        - module: mortality.warehouse.plugin
      config_options:
        autoinstall_known_extensions: false
        # Past this, DuckDB spills to the working folder.
        memory_limit: "{{ env_var('MORTALITY_MEMORY_LIMIT', '1200MB') }}"
