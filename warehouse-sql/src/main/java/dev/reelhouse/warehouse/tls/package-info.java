/** Parses TLS options and trust stores into a form that can be sent to other machines. */
@NullMarked
package dev.reelhouse.warehouse.tls;

import org.jspecify.annotations.NullMarked;
