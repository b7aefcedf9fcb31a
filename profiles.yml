gepoc:
  target: local
  outputs:
    local:
      type: duckdb
      # A colon in a bare file name would be read as a protocol.
      path: >-
        {%- set path = env_var('GEPOC_DATABASE', 'gepoc.duckdb') -%}
        {{ './' if ':' in path and not modules.re.match('/|[A-Za-z]:[/\\\\]', path) else '' }}{{ path }}
      threads: 3 # so that the cores have queries and fits to work on while dbt prepares the next model
      capabilities:
        supports_rename: false # DuckDB replaces a model in one transaction, which is quicker than dbt's renaming
      config_options:
        storage_compatibility_version: v1.2.0 # so that DuckDB 1.x clients open the file
        autoinstall_known_extensions: false
        # DuckDB spills to disk beyond this. The Python models need about 1.5 GB more at full size.
        memory_limit: "{{ env_var('GEPOC_MEMORY_LIMIT', '2GB') }}"
      plugins:
        - module: python_udfs.dbt_plugin
