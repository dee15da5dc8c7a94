/**
 * Sources of input files: {@link Generator} and {@link ServiceGenerator} make synthetic data, and
 * {@link Fetcher} downloads MovieLens.
 */
@NullMarked
package dev.reelhouse.datasets;

import org.jspecify.annotations.NullMarked;
