SHOW INDEXES YIELD name, state WHERE name STARTS WITH 'safeflow_'
