/** The rules for how long runs and folders stay. It touches no file. */
@NullMarked
package dev.reelhouse.warehouse.retention;

import org.jspecify.annotations.NullMarked;
