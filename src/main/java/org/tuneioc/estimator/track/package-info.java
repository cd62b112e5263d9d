/** The Bayesian tracker: a coarse search over the whole range, a fine filter that follows its find, and a smoother. */
@NullMarked
package org.tuneioc.estimator.track;

import org.jspecify.annotations.NullMarked;
