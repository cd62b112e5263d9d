/** Every class that extends pvAccessJava, each to mend a fault of it. Internal: not a promised interface. */
@NullMarked
package org.tuneioc.pva.library;

import org.jspecify.annotations.NullMarked;
