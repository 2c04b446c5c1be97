/** Branch and bound, which proves a set optimal. {@code Proof} is the way in. */
package influence.selection.branchandbound;
