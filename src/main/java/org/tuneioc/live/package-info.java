/** The signal thread: from a live source, through the pipelines, into rings that another thread empties. */
@NullMarked
package org.tuneioc.live;

import org.jspecify.annotations.NullMarked;
