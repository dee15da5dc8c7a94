/** The registry of models. Each fitting method has a subpackage. */
@NullMarked
package dev.reelhouse.modeling.method;

import org.jspecify.annotations.NullMarked;
