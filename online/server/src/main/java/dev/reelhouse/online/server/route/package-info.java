/** The routes of the JSON API, and the files of the web app. */
@NullMarked
package dev.reelhouse.online.server.route;

import org.jspecify.annotations.NullMarked;
