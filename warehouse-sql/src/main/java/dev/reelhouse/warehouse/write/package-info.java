/**
 * Stages, audits and publishes tables. Start at {@link Run}.
 *
 * <p>A command publishes in five steps:
 *
 * <ol>
 *   <li>It takes the write lease, and writes each table to a new folder.
 *   <li>It runs those tables' checks.
 *   <li>It renames a new manifest into place. This rename is the commit.
 *   <li>It points each Hive table at its new version.
 *   <li>It records in a second manifest which folders were replaced, and removes what has expired.
 * </ol>
 *
 * <p>A command that dies before step 3 leaves the old version, and the next writer removes its
 * files. After step 3, the next write or {@code sql} finishes step 4. If the metastore refuses a
 * table in step 4, the others still switch, and each later command retries it.
 *
 * <p>Hive's tables switch one after another, so for a few seconds a join may pair an old table with
 * a new one. Readers of the manifest see all tables switch at once.
 */
@NullMarked
package dev.reelhouse.warehouse.write;

import org.jspecify.annotations.NullMarked;
