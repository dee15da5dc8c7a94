/** Users' profiles and recommendations, including the content-based list. */
@NullMarked
package dev.reelhouse.online.server.user;

import org.jspecify.annotations.NullMarked;
