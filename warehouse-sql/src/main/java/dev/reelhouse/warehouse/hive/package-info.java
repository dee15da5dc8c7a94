/** Keeps the metastore's tables in step with the manifest. */
@NullMarked
package dev.reelhouse.warehouse.hive;

import org.jspecify.annotations.NullMarked;
