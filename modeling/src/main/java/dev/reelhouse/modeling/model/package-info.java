/** What a model has to do, and what it is given to do it: see {@link Model}. */
@NullMarked
package dev.reelhouse.modeling.model;

import org.jspecify.annotations.NullMarked;
