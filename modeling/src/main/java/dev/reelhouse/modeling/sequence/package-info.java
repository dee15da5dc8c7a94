/** What the order of a history says about the next movie. It needs no Spark. */
@NullMarked
package dev.reelhouse.modeling.sequence;

import org.jspecify.annotations.NullMarked;
