gepoc:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('GEPOC_DATABASE', 'gepoc.duckdb') }}"
      threads: 2
      config_options:
        storage_compatibility_version: v1.2.0 # so that DuckDB 1.x clients open the file
        autoinstall_known_extensions: false
      plugins:
        - module: python_udfs.dbt_plugin
