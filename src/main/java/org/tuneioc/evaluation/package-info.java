/** The paper's experiments, rerun on the macro-particle simulation. */
@NullMarked
package org.tuneioc.evaluation;

import org.jspecify.annotations.NullMarked;
