/** A command's environment: its data folder, log, cluster settings and Spark session. */
@NullMarked
package dev.reelhouse.cli.session;

import org.jspecify.annotations.NullMarked;
