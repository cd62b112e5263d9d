/** SigMF recordings with the {@code tune} extension, read and written as streams. */
@NullMarked
package org.tuneioc.source.sigmf;

import org.jspecify.annotations.NullMarked;
