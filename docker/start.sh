#!/bin/bash
# Runs before the official entry point, which is its arguments. Dash would drop variables with dots in their names.
set -eu

# The official script would stop too, but print the password.
case "${NEO4J_AUTH:-}" in
  */*/true) password=${NEO4J_AUTH%/true} ;;
  *) password=${NEO4J_AUTH:-} ;;
esac
case "$password" in
  */*/*)
    echo "The Neo4j image cannot take a password with a slash in it. Choose another NEO4J_PASSWORD." >&2
    exit 1
    ;;
esac

# Newer versions announce themselves to the local network unless told not to. Each refuses a setting that it does not know.
for kernel in "$NEO4J_HOME"/lib/neo4j-kernel-20*.jar; do
  if [[ $kernel =~ neo4j-kernel-([0-9]{4})\.([0-9]{2})[^/]*$ ]]; then
    month=${BASH_REMATCH[1]}${BASH_REMATCH[2]}
    if ((month >= 202511)); then
      export NEO4J_dbms_fleet__manager_enabled="${NEO4J_dbms_fleet__manager_enabled:-false}"
    fi
    if ((month >= 202605)); then
      export NEO4J_server_fleet__discovery_enabled="${NEO4J_server_fleet__discovery_enabled:-false}"
    fi
  fi
done

exec "$@"
