/**
 * The records that MongoDB holds. Their components are its stored format, so a renamed one needs a
 * migration.
 */
@NullMarked
package dev.reelhouse.online.store.document;

import org.jspecify.annotations.NullMarked;
