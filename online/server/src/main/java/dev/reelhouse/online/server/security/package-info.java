/** Passwords, tokens, and who may call what. */
@NullMarked
package dev.reelhouse.online.server.security;

import org.jspecify.annotations.NullMarked;
