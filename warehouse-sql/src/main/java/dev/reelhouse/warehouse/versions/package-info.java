/** The stored runs that can be returned to, and the removal of all else. */
@NullMarked
package dev.reelhouse.warehouse.versions;

import org.jspecify.annotations.NullMarked;
