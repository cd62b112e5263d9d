/** The learned background outside the signal thread: its file, where it comes from, and how it is kept. */
@Internal
@NullMarked
package org.tuneioc.background;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
