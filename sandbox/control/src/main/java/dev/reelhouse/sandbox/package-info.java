/** Real servers on one machine, for trying and testing. No product code depends on this. */
@NullMarked
package dev.reelhouse.sandbox;

import org.jspecify.annotations.NullMarked;
