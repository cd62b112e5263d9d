/** What a pickup and its sampling can show of each plane's tune, against the revolution frequency. */
@NullMarked
@Internal
package org.tuneioc.plan;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
