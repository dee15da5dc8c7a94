/** The sandbox's key distribution centre. */
@NullMarked
package dev.reelhouse.sandbox.kerberos;

import org.jspecify.annotations.NullMarked;
