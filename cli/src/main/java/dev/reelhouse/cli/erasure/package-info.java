/** The parts of {@code forget} that lie outside the tables: logs, reports and the site. */
@NullMarked
package dev.reelhouse.cli.erasure;

import org.jspecify.annotations.NullMarked;
