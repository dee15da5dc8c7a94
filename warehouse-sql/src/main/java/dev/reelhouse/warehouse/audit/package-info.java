/** Runs the checks of tables that have been written aside. */
@NullMarked
package dev.reelhouse.warehouse.audit;

import org.jspecify.annotations.NullMarked;
