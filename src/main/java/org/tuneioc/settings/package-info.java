/** The parameters that operators set, as immutable and validated snapshots. */
@NullMarked
package org.tuneioc.settings;

import org.jspecify.annotations.NullMarked;
