/** Folders, archives and compressed streams, on any file system. */
@NullMarked
package dev.reelhouse.etl.file;

import org.jspecify.annotations.NullMarked;
