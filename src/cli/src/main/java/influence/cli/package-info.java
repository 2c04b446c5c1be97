/** The command {@code influence}: its options, and what it prints. {@code Main} is the way in. */
package influence.cli;
