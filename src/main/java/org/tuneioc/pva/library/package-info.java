/** Every class that extends pvAccessJava, each to mend a fault of it. */
@NullMarked
@Internal
package org.tuneioc.pva.library;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
