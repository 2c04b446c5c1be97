/** Chooses the ties whose removal brings the opinions nearest to the leader's. */
package influence.selection.cuts;
