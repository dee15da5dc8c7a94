/** The list of models. Each method of fitting is a package below this one. */
@NullMarked
package dev.reelhouse.modeling.method;

import org.jspecify.annotations.NullMarked;
