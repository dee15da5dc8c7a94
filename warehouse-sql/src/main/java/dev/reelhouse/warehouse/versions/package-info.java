/** Stores the rollback points, and removes the files that are not retained. */
@NullMarked
package dev.reelhouse.warehouse.versions;

import org.jspecify.annotations.NullMarked;
