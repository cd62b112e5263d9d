/** What the tests share. */
@NullMarked
package org.tuneioc.testing;

import org.jspecify.annotations.NullMarked;
