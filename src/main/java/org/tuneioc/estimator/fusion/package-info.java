/** The estimator of Sun et al. (JINST 20 P06058), with conventional peak detection beside it. */
@NullMarked
package org.tuneioc.estimator.fusion;

import org.jspecify.annotations.NullMarked;
