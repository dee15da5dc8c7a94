/** Copies the warehouse's published tables to the site's stores. Starts no Spark. */
@NullMarked
package dev.reelhouse.online.publish;

import org.jspecify.annotations.NullMarked;
