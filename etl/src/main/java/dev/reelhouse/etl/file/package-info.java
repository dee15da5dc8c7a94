/** Lists and opens folders, archives and compressed files, on any Hadoop file system. */
@NullMarked
package dev.reelhouse.etl.file;

import org.jspecify.annotations.NullMarked;
