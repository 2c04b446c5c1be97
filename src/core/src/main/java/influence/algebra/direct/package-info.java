/**
 * Exact sparse factors of a component, in minimum-degree order, and the inverse's diagonal from them.
 */
package influence.algebra.direct;
