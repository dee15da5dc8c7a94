/** What is known of a signed-in user, and the list that needs no model of them. */
@NullMarked
package dev.reelhouse.online.server.user;

import org.jspecify.annotations.NullMarked;
