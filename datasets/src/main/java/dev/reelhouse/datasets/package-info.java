/**
 * Two ways to come by input files: {@link Generator} invents them, and {@link Fetcher} downloads
 * them.
 */
@NullMarked
package dev.reelhouse.datasets;

import org.jspecify.annotations.NullMarked;
