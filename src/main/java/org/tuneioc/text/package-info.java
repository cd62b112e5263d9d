/** Reading what people write: text files in any common encoding, numbers, misspelt names. */
@NullMarked
package org.tuneioc.text;

import org.jspecify.annotations.NullMarked;
