/** Dense float algebra for rows of factors. Needs no Spark. */
@NullMarked
package dev.reelhouse.modeling.algebra;

import org.jspecify.annotations.NullMarked;
