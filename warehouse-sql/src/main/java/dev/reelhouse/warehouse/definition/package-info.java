/**
 * What the SQL files declare: each table's columns, query and checks, and which tables it reads.
 */
@NullMarked
package dev.reelhouse.warehouse.definition;

import org.jspecify.annotations.NullMarked;
