/** What every command shares. Each command is one thin class, in a package below this one. */
@NullMarked
package dev.reelhouse.cli.command;

import org.jspecify.annotations.NullMarked;
