/** Writes what users do with their accounts to the stores. */
@NullMarked
package dev.reelhouse.online.server.account;

import org.jspecify.annotations.NullMarked;
