/** The small files that queries take: pairs to predict, and one person's ratings. */
@NullMarked
package dev.reelhouse.cli.command.query.input;

import org.jspecify.annotations.NullMarked;
