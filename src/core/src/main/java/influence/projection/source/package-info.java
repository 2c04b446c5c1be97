/** What a source of a network has to offer, and the source for a network in memory. */
package influence.projection.source;
