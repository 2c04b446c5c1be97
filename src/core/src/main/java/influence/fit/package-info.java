/** Fits the shares of the model to observed opinions, and tests whether the ties explain anything. */
package influence.fit;
