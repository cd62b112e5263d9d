/** Turn-by-turn text tables, as programs and spreadsheets save them. */
@NullMarked
package org.tuneioc.source.table;

import org.jspecify.annotations.NullMarked;
