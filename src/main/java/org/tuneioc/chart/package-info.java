/** The look of the plots that commands write, and their files. */
@NullMarked
@Internal
package org.tuneioc.chart;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
