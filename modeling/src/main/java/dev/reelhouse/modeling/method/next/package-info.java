/** The next-movie model, and its fit by stochastic gradient descent. */
@NullMarked
package dev.reelhouse.modeling.method.next;

import org.jspecify.annotations.NullMarked;
