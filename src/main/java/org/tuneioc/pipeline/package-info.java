/** One plane's chain from blocks of samples to results, which replay and the IOC both run. */
@NullMarked
package org.tuneioc.pipeline;

import org.jspecify.annotations.NullMarked;
