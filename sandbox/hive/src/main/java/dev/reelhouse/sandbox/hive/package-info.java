/** Starts Hive's own servers on loopback, where their main classes take every interface. */
@NullMarked
package dev.reelhouse.sandbox.hive;

import org.jspecify.annotations.NullMarked;
