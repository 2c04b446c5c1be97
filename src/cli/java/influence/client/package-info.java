/** The throwaway Neo4j that the command starts, and the calls to the procedures in it. */
package influence.client;
