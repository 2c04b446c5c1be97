/**
 * Reads a network from a file, loads it into a throwaway Neo4j, and runs a campaign on it.
 */
package influence.demo;
