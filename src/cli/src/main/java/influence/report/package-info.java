/** The page for a client. Each part asks the procedures for its figures, and the template words them. */
package influence.report;
