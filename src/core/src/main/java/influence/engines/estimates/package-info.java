/**
 * Gains and losses that are estimated by a local search around each node, without a solve for a row or a column of P.
 */
package influence.engines.estimates;
