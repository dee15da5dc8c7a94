package dev.reelhouse.cli;

import dev.reelhouse.warehouse.NioFileSystem;

/**
 * An alias of {@link NioFileSystem}. It exists because {@code conf/spark-local.conf}, and users'
 * copies of it, set {@code fs.file.impl} to this class name.
 */
public final class NioLocalFileSystem extends NioFileSystem {}
