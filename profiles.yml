mortality:
  target: local
  outputs:
    local:
      type: duckdb
      # The private file. `publish` copies the marts from NAME.work/build.duckdb to NAME.
      # The plugin expands a leading `~`.
      path: "{{ env_var('MORTALITY_WAREHOUSE', '') or 'warehouse/mortality.duckdb' }}.work/build.duckdb"
      # Models at once. Each uses every core, which the plugin counts. It sets the memory limit too.
      threads: "{{ [env_var('MORTALITY_WORKERS', '') | int(2), 1] | max | as_number }}"
      # Only a whole build is published, so a model needs no BEGIN and COMMIT of its own.
      disable_transactions: true
      # One large sort can leave too little of DuckDB's memory for the model that runs beside it.
      retries: {query_attempts: 5, retryable_exceptions: [OutOfMemoryException]}
      plugins:
        - module: mortality.warehouse.plugin
      config_options:
        autoinstall_known_extensions: false
        # Checkpoints would write long tables again to fill their last row groups, for up to 13 s.
        max_vacuum_tasks: 0
