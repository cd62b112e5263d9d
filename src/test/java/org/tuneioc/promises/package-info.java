/** Holds today's build to the release. {@code .ci/promises} builds both and runs the classes named {@code *Check}. */
package org.tuneioc.promises;
