/** Successive over-relaxation (SOR), for models in which every node leaks and so every walk is short. */
package influence.algebra.sor;
