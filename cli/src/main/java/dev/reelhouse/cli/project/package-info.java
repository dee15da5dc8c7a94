/**
 * Works out a command's options from its command line, the project file and the date. The result is
 * a plain list of arguments, which is all that the commands and a cluster's driver see. Start at
 * {@link dev.reelhouse.cli.project.Resolver}.
 */
@NullMarked
package dev.reelhouse.cli.project;

import org.jspecify.annotations.NullMarked;
