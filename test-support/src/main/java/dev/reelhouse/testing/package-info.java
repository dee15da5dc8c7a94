/** Helpers shared by the tests of every module. */
@NullMarked
package dev.reelhouse.testing;

import org.jspecify.annotations.NullMarked;
