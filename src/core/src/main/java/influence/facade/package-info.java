/** The questions that can be asked about a network, with typed answers. The procedures and the command both start at {@link influence.facade.Influence}. */
package influence.facade;
