/** Hive 3.1's metastore, for the tests. */
@NullMarked
package dev.reelhouse.compatibility.hive3;

import org.jspecify.annotations.NullMarked;
