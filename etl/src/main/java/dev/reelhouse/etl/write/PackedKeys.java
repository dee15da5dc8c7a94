package dev.reelhouse.etl.write;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Iterator;
import java.util.Map;

/** Text ids with their numbers, as bytes that Spark keeps and shuffles cheaply. */
final class PackedKeys {
  private final Output out = new Output(1 << 10, -1);
  private int count;

  public void add(long number, String key) {
    out.writeLong(number);
    out.writeString(key);
    count++;
  }

  public int count() {
    return count;
  }

  public byte[] toBytes() {
    return out.toBytes();
  }

  public static Iterator<Map.Entry<Long, String>> read(byte[] packed) {
    // Clone: Kryo briefly modifies the buffer as it reads a string, and tasks share it.
    Input in = new Input(packed.clone());
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return in.position() < in.limit();
      }

      @Override
      public Map.Entry<Long, String> next() {
        return Map.entry(in.readLong(), in.readString());
      }
    };
  }
}
