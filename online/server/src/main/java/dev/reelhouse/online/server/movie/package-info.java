/** The served edition's movies, charts and search. */
@NullMarked
package dev.reelhouse.online.server.movie;

import org.jspecify.annotations.NullMarked;
