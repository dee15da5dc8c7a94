package dev.reelhouse.etl.clean;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.io.Output;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.RowFault;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.ByteArrayOutputStream;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import net.jpountz.lz4.LZ4BlockOutputStream;
import org.jspecify.annotations.Nullable;

/** Cleans consecutive rows of one file, and packs those of one table as a {@link Block}. */
final class BlockWriter {
  private static final int MOST_ROWS = 500_000;
  private static final int MOST_BYTES = 32 << 20;

  /** The most text ids in a block. A larger map survives young GCs, which then have to copy it. */
  private static final int MOST_KEYS = 100_000;

  private final Table table;
  private final long firstPosition;
  private final RowCounts counts = new RowCounts();
  private final Consumer<Field> unread = counts::addUnread;
  private final Output values = new Output(1 << 12, -1);
  private final Output forgottenValues = new Output(1 << 6, -1);
  private final ByteArrayOutputStream packedTexts = new ByteArrayOutputStream();
  private final Output texts = new Output(new LZ4BlockOutputStream(packedTexts));
  private final Map<KeyTable, Keys> keys = new EnumMap<>(KeyTable.class);
  private final @Nullable Keys[] keysOfValue;
  private final boolean hasKey;
  private long lastGood;
  private long lastText;
  private long lastForgotten;

  /** The text ids of the block, each with its index and its {@link IdNumbers#firstNumber}. */
  private static final class Keys {
    private final KeyTable ids;
    private final Map<String, long[]> indexAndNumber = new HashMap<>();
    private final LongStream.Builder numbers = LongStream.builder();
    private final Output texts = new Output(1 << 10, -1);

    Keys(KeyTable ids) {
      this.ids = ids;
    }
  }

  BlockWriter(Table table, Set<KeyTable> textIds, long firstPosition) {
    this.table = table;
    this.firstPosition = firstPosition;
    this.hasKey = !table.key().isEmpty();
    this.keysOfValue = new Keys[table.parsedFields().size()];
    for (KeyTable ids : textIds) {
      int index = table.fields().indexOf(Field.idOf(ids));
      if (index >= 0) {
        keysOfValue[index] = keys.computeIfAbsent(ids, Keys::new);
      }
    }
  }

  void add(RowParser parser, RawRow row, long position, boolean isForgotten) {
    if (isForgotten) {
      addForgotten(parser, row, position);
      return;
    }
    try {
      @Nullable Object[] parsed = parser.parse(row, table, unread);
      values.writeVarLong(position - lastGood, true);
      lastGood = position;
      // Only a row with a key can be rejected later, and then its line is needed.
      String line = hasKey ? row.text() : null;
      for (int i = 0; i < parsed.length; i++) {
        if (line != null && keysOfValue[i] != null) {
          line = line.replace(CellText.of(parsed[i]), Block.ID_MARKS.get(i));
        }
        parsed[i] = write(parsed[i], keysOfValue[i]);
      }
      counts.addGood(new ParsedRow(table, position, parsed));
      if (line != null) {
        writeText(position, line, null);
      }
    } catch (BadRowException e) {
      counts.addBad(position);
      writeText(position, row.shown(), e.fault());
    }
  }

  boolean isFull() {
    return counts.read() >= MOST_ROWS
        || counts.keys() >= MOST_KEYS
        || values.position() + texts.total() >= MOST_BYTES;
  }

  Block finish() {
    texts.close();
    Map<KeyTable, Block.Keys> packed = new EnumMap<>(KeyTable.class);
    keys.forEach(
        (ids, own) ->
            packed.put(ids, new Block.Keys(own.numbers.build().toArray(), own.texts.toBytes())));
    return new Block(
        new Block.Summary(table, firstPosition, Math.max(lastGood, lastText), counts),
        values.toBytes(),
        forgottenValues.toBytes(),
        packedTexts.toByteArray(),
        packed);
  }

  /**
   * Rejects an erased user's row, without its text and without numbering its ids in a key table.
   */
  private void addForgotten(RowParser parser, RawRow row, long position) {
    counts.addForgotten(position);
    writeText(position, "", ForgottenRows.FAULT);
    try {
      if (table.isFeedback()) {
        @Nullable Object[] parsed = parser.parse(row, table, field -> {});
        forgottenValues.writeVarLong(position - lastForgotten, true);
        lastForgotten = position;
        for (int i = 0; i < parsed.length; i++) {
          Object value = parsed[i];
          if (keysOfValue[i] != null) {
            value = IdNumbers.firstNumber(CellText.of(value));
          }
          Block.write(value, forgottenValues);
        }
      }
    } catch (BadRowException notInAnyChecksum) {
      // The row is rejected already.
    }
  }

  /** Writes a value and returns it. For a text id, returns its {@link IdNumbers#firstNumber}. */
  private @Nullable Object write(@Nullable Object value, @Nullable Keys own) {
    if (own == null) {
      Block.write(value, values);
      return value;
    }
    long[] known =
        own.indexAndNumber.computeIfAbsent(
            (String) requireNonNull(value),
            key -> {
              long number = IdNumbers.firstNumber(key);
              own.numbers.add(number);
              own.texts.writeString(key);
              counts.addKey(own.ids, key);
              return new long[] {own.indexAndNumber.size(), number};
            });
    values.writeVarLong(known[0], true);
    return known[1];
  }

  private void writeText(long position, String text, @Nullable RowFault fault) {
    byte[] bytes = text.getBytes(UTF_8);
    texts.writeVarLong(position - lastText, true);
    lastText = position;
    texts.writeVarInt(bytes.length, true);
    texts.writeBytes(bytes);
    texts.writeBoolean(fault != null);
    if (fault != null) {
      texts.writeString(fault.reason());
      texts.writeString(fault.field().name());
      texts.writeString(fault.cell());
    }
  }
}
