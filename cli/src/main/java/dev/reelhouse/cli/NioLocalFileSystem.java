package dev.reelhouse.cli;

import dev.reelhouse.warehouse.NioFileSystem;

/**
 * The name by which {@code conf/spark-local.conf}, and users' copies of it, set the file system.
 */
public final class NioLocalFileSystem extends NioFileSystem {}
