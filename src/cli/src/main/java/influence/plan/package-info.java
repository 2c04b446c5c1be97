/** Turns the command's options into questions for the facade, and people's names into people. */
package influence.plan;
