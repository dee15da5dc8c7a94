/**
 * The site's stores. The components of the records that MongoDB holds are its stored format, so a
 * renamed one needs a migration.
 */
@NullMarked
package dev.reelhouse.online.store;

import org.jspecify.annotations.NullMarked;
