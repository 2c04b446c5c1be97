/**
 * Branch and bound, and the overlap bound on its shortlists. {@code Proof} is the way in.
 */
package influence.selection.branchandbound;
