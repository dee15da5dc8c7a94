/** Applies the rule of what may be listed. Start at {@link RuleTables}. */
@NullMarked
package dev.reelhouse.modeling.rule;

import org.jspecify.annotations.NullMarked;
