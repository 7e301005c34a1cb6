{# Lists the data folder as the table `data_folder.files`, which models/_sources.yml declares. #}
{% macro start_build() %}
    {% if execute and flags.WHICH in ('build', 'run') %}
        {#- As text, since `dbt retry` reads them back from JSON, which has no dates. #}
        {% set variables = [] %}
        {% for name, value in invocation_args_dict.get('vars', {}) | dictsort %}
            {% do variables.append(name ~ ': ' ~ value) %}
        {% endfor %}
        {% set call = 'select start_build(%s)' % sql_string(variables | join(', ')) %}
        {% set listing = fromjson(run_query(call)[0][0]) %}
        {% do exceptions.raise_compiler_error(listing.error) if listing.error %}
        create schema if not exists data_folder;
        create or replace table data_folder.files as select * from read_parquet({{ sql_string(listing.file) }}, hive_partitioning := false);
    {% endif %}
{% endmacro %}
