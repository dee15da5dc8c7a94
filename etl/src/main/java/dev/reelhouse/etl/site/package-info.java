/** Lays the ratings and tags that came by the stream over the stored tables. */
@NullMarked
package dev.reelhouse.etl.site;

import org.jspecify.annotations.NullMarked;
