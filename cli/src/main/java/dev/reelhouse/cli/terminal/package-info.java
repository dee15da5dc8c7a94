/** What the user sees of progress and failure. */
@NullMarked
package dev.reelhouse.cli.terminal;

import org.jspecify.annotations.NullMarked;
