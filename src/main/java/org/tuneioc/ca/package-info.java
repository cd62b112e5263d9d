/** The Channel Access server: JCA's, with our own sockets, queues and limits. */
@NullMarked
package org.tuneioc.ca;

import org.jspecify.annotations.NullMarked;
