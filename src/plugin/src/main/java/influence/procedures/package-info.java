/**
 * The Cypher surface. The classes that Neo4j registers, their arguments and their columns stay compatible in every release.
 */
package influence.procedures;
