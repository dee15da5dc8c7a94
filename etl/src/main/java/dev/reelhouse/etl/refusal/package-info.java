/** The limits of the input, and the wording of a refusal. */
@NullMarked
package dev.reelhouse.etl.refusal;

import org.jspecify.annotations.NullMarked;
