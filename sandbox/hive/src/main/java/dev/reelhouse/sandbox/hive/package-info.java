/** Starts Hive's servers on loopback. Their own main classes would listen on every interface. */
@NullMarked
package dev.reelhouse.sandbox.hive;

import org.jspecify.annotations.NullMarked;
