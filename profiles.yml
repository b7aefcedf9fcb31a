gepoc:
  target: local
  outputs:
    local:
      type: duckdb
      # A colon in a bare file name would be read as a protocol, and a # in a folder as the end of a URL.
      # The plugin puts the # back.
      path: >-
        {%- set path = modules.re.sub('#(?=.*[/\\\\])', '%23', env_var('GEPOC_DATABASE', 'gepoc.duckdb')) -%}
        {{ './' if ':' in path and not modules.re.match('/|[A-Za-z]:[/\\\\]', path) else '' }}{{ path }}
      threads: 3 # Python models and dbt itself take turns, so a third keeps DuckDB busy; more would only need memory
      capabilities:
        supports_rename: false # DuckDB replaces a model in one transaction, which is quicker than dbt's renaming
      config_options:
        storage_compatibility_version: v1.2.0 # so that DuckDB 1.x clients open the file
        disabled_compression_methods: fsst # it is for long texts, and trying it on every code takes time
        max_vacuum_tasks: 0 # nothing is ever deleted from a table, so rewriting it would gain next to nothing
        autoinstall_known_extensions: false
        # DuckDB spills to disk beyond this. The Python models need more on top; see docs/reference/performance.md.
        memory_limit: "{{ env_var('GEPOC_MEMORY_LIMIT', '1500MB') }}"
      plugins:
        - module: gepoc_warehouse.bookkeeping.dbt_plugin
