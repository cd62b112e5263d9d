/** Opens a recording of any supported kind. */
@NullMarked
package org.tuneioc.source.files;

import org.jspecify.annotations.NullMarked;
