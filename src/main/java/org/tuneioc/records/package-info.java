/** The IOC's process variables, their alarms and their monitors. Nothing here knows a protocol. */
@NullMarked
package org.tuneioc.records;

import org.jspecify.annotations.NullMarked;
