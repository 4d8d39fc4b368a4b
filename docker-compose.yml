# Neo4j in Docker, in place of the managed server. See docs/server.md.
services:
  neo4j:
    image: neo4j:5.26.30-community
    # The image refuses a password with a slash, and takes one that starts with a dash for an
    # option. Either way it writes the password to its log, so this refuses it first.
    entrypoint:
      - sh
      - -c
      - |
        case "$$NEO4J_AUTH" in
          */*/* | neo4j/-*) echo "NEO4J_PASSWORD must not hold a / or start with a -" >&2; exit 2 ;;
        esac
        exec tini -g -- /startup/docker-entrypoint.sh neo4j
    ports:
      - "127.0.0.1:7687:7687"
      - "127.0.0.1:7474:7474"
    environment:
      NEO4J_AUTH: "neo4j/${NEO4J_PASSWORD:?choose a password of at least 8 characters}"
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      NEO4J_server_memory_heap_max__size: "${SAFEFLOW_HEAP:-2g}"
      NEO4J_server_memory_pagecache_size: "${SAFEFLOW_PAGE_CACHE:-1g}"
    volumes:
      - data:/data
    healthcheck:
      # HTTP opens after Bolt, and asking it needs no password.
      test: ["CMD", "wget", "--quiet", "--output-document=/dev/null", "http://127.0.0.1:7474/"]
      interval: 5s
      timeout: 5s
      retries: 12
      start_period: 60s

volumes:
  data:
