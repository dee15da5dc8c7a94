/** The commands that launch the site, the stream and the sandbox's servers. */
@NullMarked
package dev.reelhouse.cli.command.online;

import org.jspecify.annotations.NullMarked;
