/** Reads a network from Neo4j's store or from a query's rows, and finds the nodes and relationships of a result. */
package influence.database;
