/** Keeps the stores other than MongoDB in step with what users do to their accounts. */
@NullMarked
package dev.reelhouse.online.server.account;

import org.jspecify.annotations.NullMarked;
