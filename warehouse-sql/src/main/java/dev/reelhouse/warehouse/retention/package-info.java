/** The rules for how long runs and folders are retained. This package does no I/O. */
@NullMarked
package dev.reelhouse.warehouse.retention;

import org.jspecify.annotations.NullMarked;
