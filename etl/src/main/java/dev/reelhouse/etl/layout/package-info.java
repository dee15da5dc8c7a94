/** Finds from the first lines of a file which table it holds, and how its lines make rows. */
@NullMarked
package dev.reelhouse.etl.layout;

import org.jspecify.annotations.NullMarked;
