/**
 * Sources of input files: {@link Generator} makes synthetic data, and {@link Fetcher} downloads
 * MovieLens.
 */
@NullMarked
package dev.reelhouse.datasets;

import org.jspecify.annotations.NullMarked;
