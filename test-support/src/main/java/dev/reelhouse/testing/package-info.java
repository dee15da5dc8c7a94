/** What the tests of every module share. */
@NullMarked
package dev.reelhouse.testing;

import org.jspecify.annotations.NullMarked;
