/** Loading the project's native libraries. */
@Internal
@NullMarked
package org.tuneioc.jni;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
