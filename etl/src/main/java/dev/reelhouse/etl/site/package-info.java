/** Merges the ratings and tags from the site's event stream into the stored tables. */
@NullMarked
package dev.reelhouse.etl.site;

import org.jspecify.annotations.NullMarked;
