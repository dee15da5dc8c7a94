/** The tables that files can fill, and what the names of their columns mean. */
@NullMarked
package dev.reelhouse.etl.column;

import org.jspecify.annotations.NullMarked;
