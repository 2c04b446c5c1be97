#!/bin/sh
# Runs before the official entry point, which is its arguments.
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

# The 2026 line announces itself to the local network unless told not to. Neo4j 5 refuses these settings.
for kernel in "$NEO4J_HOME"/lib/neo4j-kernel-202[6-9].*.jar; do
  if [ -e "$kernel" ]; then
    export NEO4J_server_fleet__discovery_enabled="${NEO4J_server_fleet__discovery_enabled:-false}"
    export NEO4J_dbms_fleet__manager_enabled="${NEO4J_dbms_fleet__manager_enabled:-false}"
  fi
done

exec "$@"
