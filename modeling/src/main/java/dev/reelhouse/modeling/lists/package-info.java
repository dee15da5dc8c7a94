/** Makes the stored lists from the published model, without a fit. Start at {@link StoredLists}. */
@NullMarked
package dev.reelhouse.modeling.lists;

import org.jspecify.annotations.NullMarked;
