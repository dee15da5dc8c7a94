/** Runs the data checks of staged tables before they are published. */
@NullMarked
package dev.reelhouse.warehouse.audit;

import org.jspecify.annotations.NullMarked;
