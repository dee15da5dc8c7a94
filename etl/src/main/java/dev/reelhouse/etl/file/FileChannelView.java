package dev.reelhouse.etl.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FSDataInputStream;

/** Adapts a file on any Hadoop file system to the read-only channel that a zip reader needs. */
final class FileChannelView implements SeekableByteChannel {
  private final FSDataInputStream in;
  private final long size;
  private long position;
  private boolean open = true;
  private long allowance = Long.MAX_VALUE;
  private Supplier<RuntimeException> excess = IllegalStateException::new;

  FileChannelView(FSDataInputStream in, long size) {
    this.in = in;
    this.size = size;
  }

  /** Makes reads fail after this many more bytes, which bounds what a reader holds in memory. */
  void limitReads(long bytes, Supplier<RuntimeException> failure) {
    allowance = bytes;
    excess = failure;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (position >= size) {
      return -1;
    }
    byte[] bytes = new byte[(int) Math.min(target.remaining(), size - position)];
    allowance -= bytes.length;
    if (allowance < 0) {
      close();
      throw excess.get();
    }
    in.seek(position);
    in.readFully(bytes);
    target.put(bytes);
    position += bytes.length;
    return bytes.length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long newSize) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    in.close();
  }
}
