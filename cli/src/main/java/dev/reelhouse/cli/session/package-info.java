/** Where a command runs and stores: its data folder, log, cluster settings and Spark. */
@NullMarked
package dev.reelhouse.cli.session;

import org.jspecify.annotations.NullMarked;
