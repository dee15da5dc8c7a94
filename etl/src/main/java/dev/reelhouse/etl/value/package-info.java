/** Numbers, ratings, dates and text as people write them. */
@NullMarked
package dev.reelhouse.etl.value;

import org.jspecify.annotations.NullMarked;
