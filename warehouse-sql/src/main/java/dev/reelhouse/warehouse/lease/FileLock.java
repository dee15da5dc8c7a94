package dev.reelhouse.warehouse.lease;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;

/**
 * The operating system's lock on a file. Byte 0 is the lock. A command first takes byte 1, which a
 * brief holder leaves alone, so it knows that whoever has byte 0 is worth waiting for.
 *
 * @param identity tells the locked file from one that has taken its name
 */
record FileLock(Path file, Object identity, FileChannel channel) implements WriterLock {
  /** Closing a second channel to a locked file would release this process's lock on it. */
  private static final Set<Object> HELD_HERE = ConcurrentHashMap.newKeySet();

  static Optional<WriterLock> tryAcquire(Path file, boolean briefly) throws IOException {
    Object identity = create(file);
    if (!HELD_HERE.add(identity)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean held = false;
    try {
      channel = FileChannel.open(file, StandardOpenOption.WRITE);
      if (channel.tryLock(briefly ? 0 : 1, 1, false) == null) {
        return Optional.empty();
      }
      if (!briefly) {
        channel.lock(0, 1, false);
      }
      held = true;
      return Optional.of(new FileLock(file, identity, channel));
    } finally {
      if (!held) {
        IOUtils.closeQuietly(channel);
        HELD_HERE.remove(identity);
      }
    }
  }

  @Override
  public boolean isHeld() throws IOException {
    return Files.exists(file) && identity.equals(identity(file));
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(channel);
    HELD_HERE.remove(identity);
  }

  private static synchronized Object create(Path file) throws IOException {
    try {
      return identity(Files.createFile(file));
    } catch (FileAlreadyExistsException usual) {
      return identity(file);
    }
  }

  private static Object identity(Path file) throws IOException {
    Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    return key == null ? file.toRealPath() : key;
  }
}
