/** The site's JSON API, and the files of its web app. */
@NullMarked
package dev.reelhouse.online.server;

import org.jspecify.annotations.NullMarked;
