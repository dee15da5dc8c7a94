/** Delimited text: finds its encoding, separator and header, and takes its lines apart. */
@NullMarked
package dev.reelhouse.etl.format.text;

import org.jspecify.annotations.NullMarked;
