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
 * An operating-system lock on a local file. Byte 0 is the lock itself. A command first locks byte
 * 1, which a brief holder such as a stream batch never does. If that succeeds, any holder of byte 0
 * is a brief one, so the command waits for it.
 *
 * @param identity the file's key, to detect that the locked file was deleted and created again
 */
record FileLock(Path file, Object identity, FileChannel channel) implements WriterLock {
  /**
   * The files that this process has locked. Closing a second channel to one would release its lock.
   */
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
