/** Waveforms that another EPICS server publishes, as a source of samples. */
@NullMarked
package org.tuneioc.source.epics;

import org.jspecify.annotations.NullMarked;
