/** The interfaces that a model implements, and their inputs. Start at {@link Model}. */
@NullMarked
package dev.reelhouse.modeling.model;

import org.jspecify.annotations.NullMarked;
