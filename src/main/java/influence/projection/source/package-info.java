/**
 * Where nodes and relationships come from: {@code Source}, and its forms for the store and for a query's ties.
 */
package influence.projection.source;
