/**
 * The configuration map: every key with its range, its default and the procedures that take it, in
 * {@link influence.config.Key}. A value is checked here, before the graph is read.
 */
package influence.config;
