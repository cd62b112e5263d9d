/** From folded spectra to tunes: the contracts that every estimator shares. */
@NullMarked
package org.tuneioc.estimator;

import org.jspecify.annotations.NullMarked;
