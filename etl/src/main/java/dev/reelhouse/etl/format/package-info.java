/**
 * What a file format has to do: see {@link FileFormat}. Each format is a package below this one.
 */
@NullMarked
package dev.reelhouse.etl.format;

import org.jspecify.annotations.NullMarked;
