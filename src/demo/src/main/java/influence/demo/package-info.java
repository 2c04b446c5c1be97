/** The throwaway Neo4j behind --browser and the demo. */
package influence.demo;
