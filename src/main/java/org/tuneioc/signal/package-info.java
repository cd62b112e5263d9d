/** The values that sources and the pipeline share: samples, planes, the pickup's band and the machine. */
@NullMarked
package org.tuneioc.signal;

import org.jspecify.annotations.NullMarked;
