/** What runs behind the estimators, off the signal threads: its contracts, which replay and the IOC share. */
@NullMarked
@Internal
package org.tuneioc.analysis;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
