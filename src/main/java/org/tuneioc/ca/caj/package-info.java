/** The classes that extend JCA's server, tied to its version. Public only for the package above; not an API. */
@NullMarked
@Internal
package org.tuneioc.ca.caj;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
