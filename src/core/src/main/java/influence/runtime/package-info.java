/**
 * What every computation runs in: {@link influence.runtime.Work} holds its threads, its announced memory and its
 * cancellation, and {@link influence.runtime.Host} is all that it knows of the server.
 */
package influence.runtime;
