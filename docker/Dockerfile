# Build from the project's root: docker build -f docker/Dockerfile .
ARG NEO4J_VERSION=5.26

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml .
COPY src src
RUN mvn -B -q package -Dmaven.test.skip=true -pl src/plugin -am

FROM neo4j:${NEO4J_VERSION}
COPY --from=build --chown=neo4j:neo4j /build/target/neo4j-influence-*.jar /var/lib/neo4j/plugins/
COPY --chown=neo4j:neo4j cypher-examples/trust.csv /var/lib/neo4j/import/
COPY docker/start.sh /startup/influence-start.sh
ENTRYPOINT ["tini", "-g", "--", "bash", "/startup/influence-start.sh", "/startup/docker-entrypoint.sh"]
CMD ["neo4j"]
