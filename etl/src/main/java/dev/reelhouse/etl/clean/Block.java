package dev.reelhouse.etl.clean;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.RowFault;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.ByteArrayInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jpountz.lz4.LZ4BlockInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of one file, cleaned and packed, so that Spark can keep them cheaply.
 *
 * @param values the good rows' values, in which a text id is an index into {@code keys}
 * @param forgotten the ratings or events of erased users, which count only in a file's checksum
 * @param texts the compressed lines of the bad rows, with their faults, and of the good rows that
 *     may still be rejected
 */
@SuppressWarnings("ArrayRecordComponent")
public record Block(
    Summary summary, byte[] values, byte[] forgotten, byte[] texts, Map<KeyTable, Keys> keys)
    implements Serializable {
  /** Unicode noncharacters that replace the text ids of a row's first two values in its line. */
  static final List<String> ID_MARKS = List.of("\uFDD0", "\uFDD1");

  private static final byte NULL = 0;
  private static final byte LONG = 1;
  private static final byte INT = 2;
  private static final byte DOUBLE = 3;
  private static final byte TEXT = 4;
  private static final byte LIST = 5;

  /** What the driver keeps of a block: its counts, and the positions of its first and last row. */
  public record Summary(Table table, long position, long lastPosition, RowCounts counts)
      implements Serializable {}

  /** A row that is not loaded. */
  public record Rejection(long position, RowFault fault, String text) implements Serializable {
    /** Whether the row is an erased user's. Its text is then empty. */
    public boolean isForgotten() {
      return fault.equals(ForgottenRows.FAULT);
    }
  }

  /** The text ids of a block, each with its {@link IdNumbers#firstNumber}. */
  record Keys(long[] numbers, byte[] packedTexts) implements Serializable {
    List<String> texts() {
      // Clone: Kryo briefly modifies the buffer as it reads a string, and tasks share it.
      return Stream.generate(new Input(packedTexts.clone())::readString)
          .limit(numbers.length)
          .toList();
    }
  }

  /** Each text id of the good rows, with its number. */
  public Iterator<Map.Entry<Long, String>> keys(KeyTable ids, IdNumbers numbers) {
    Keys own = keys.getOrDefault(ids, new Keys(new long[0], new byte[0]));
    List<String> texts = own.texts();
    long[] given = numbers(ids, own, numbers);
    return IntStream.range(0, given.length)
        .mapToObj(i -> Map.entry(given[i], texts.get(i)))
        .iterator();
  }

  public Iterator<ParsedRow> rows(IdNumbers numbers) {
    return unpack(
        (ids, own) -> {
          long[] given = numbers(ids, own, numbers);
          return index -> given[index];
        });
  }

  Iterator<ParsedRow> forgottenRows() {
    return new Block(summary, forgotten, forgotten, texts, Map.of()).rows(IdNumbers.UNMOVED);
  }

  /** The good rows with each text id as its text. */
  public Iterator<ParsedRow> rowsAsGiven() {
    return unpack((ids, own) -> own.texts()::get);
  }

  /**
   * Returns the rows that failed to parse and those that were rejected later, by position.
   *
   * @param lateFault returns why a parsed row is rejected, or null if it is not
   */
  @SuppressWarnings("deprecation") // The LZ4 of Spark 3.5 has no builder.
  public List<Rejection> rejections(Function<ParsedRow, @Nullable RowFault> lateFault) {
    List<Rejection> rejections = new ArrayList<>();
    Map<Long, String> lines = new HashMap<>();
    Input in = new Input(new LZ4BlockInputStream(new ByteArrayInputStream(texts)));
    for (long position = 0; !in.eof(); ) {
      position += in.readVarLong(true);
      String text = new String(in.readBytes(in.readVarInt(true)), UTF_8);
      if (in.readBoolean()) {
        rejections.add(
            new Rejection(
                position,
                new RowFault(in.readString(), Field.valueOf(in.readString()), in.readString()),
                text));
      } else {
        lines.put(position, text);
      }
    }
    rowsAsGiven()
        .forEachRemaining(
            row -> {
              RowFault fault = lateFault.apply(row);
              if (fault != null) {
                rejections.add(
                    new Rejection(row.position(), fault, text(row, lines.get(row.position()))));
              }
            });
    rejections.sort(Comparator.comparingLong(Rejection::position));
    return rejections;
  }

  /** Returns a row's original line, or its joined values if it is from a typed format. */
  private static String text(ParsedRow row, @Nullable String line) {
    return line == null
        ? Arrays.stream(row.values())
            .flatMap(value -> value instanceof List<?> cells ? cells.stream() : Stream.of(value))
            .map(CellText::of)
            .collect(Collectors.joining(","))
        : line.replace(ID_MARKS.get(0), CellText.of(row.values()[0]))
            .replace(ID_MARKS.get(1), CellText.of(row.values()[1]));
  }

  static void write(@Nullable Object value, Output out) {
    if (value instanceof Long number) {
      out.writeByte(LONG);
      out.writeVarLong(number, true);
    } else if (value instanceof Double number) {
      // A double such as 4.5 ends in zero bytes, so reversing it makes the varint short.
      out.writeByte(DOUBLE);
      out.writeVarLong(Long.reverseBytes(Double.doubleToLongBits(number)), true);
    } else if (value instanceof Integer number) {
      out.writeByte(INT);
      out.writeVarInt(number, true);
    } else if (value instanceof String text) {
      byte[] bytes = text.getBytes(UTF_8);
      out.writeByte(TEXT);
      out.writeVarInt(bytes.length, true);
      out.writeBytes(bytes);
    } else if (value instanceof List<?> items) {
      out.writeByte(LIST);
      out.writeVarInt(items.size(), true);
      items.forEach(item -> write(item, out));
    } else {
      out.writeByte(NULL);
    }
  }

  private static @Nullable Object read(Input in) {
    return switch (in.readByte()) {
      case LONG -> in.readVarLong(true);
      case DOUBLE -> Double.longBitsToDouble(Long.reverseBytes(in.readVarLong(true)));
      case INT -> in.readVarInt(true);
      case TEXT -> new String(in.readBytes(in.readVarInt(true)), UTF_8);
      case LIST -> Stream.generate(() -> read(in)).limit(in.readVarInt(true)).toList();
      default -> null;
    };
  }

  private static long[] numbers(KeyTable ids, Keys own, IdNumbers numbers) {
    return numbers.moved().containsKey(ids)
        ? own.texts().stream().mapToLong(key -> numbers.numberOf(ids, key)).toArray()
        : own.numbers();
  }

  private Iterator<ParsedRow> unpack(BiFunction<KeyTable, Keys, IntFunction<Object>> idOfIndex) {
    Table table = summary.table();
    List<@Nullable IntFunction<Object>> ids =
        new ArrayList<>(Collections.nCopies(table.parsedFields().size(), null));
    keys.forEach(
        (whose, own) ->
            ids.set(table.fields().indexOf(Field.idOf(whose)), idOfIndex.apply(whose, own)));
    Input in = new Input(values);
    return new Iterator<>() {
      private long position;

      @Override
      public boolean hasNext() {
        return in.position() < in.limit();
      }

      @Override
      public ParsedRow next() {
        position += in.readVarLong(true);
        @Nullable Object[] row = new Object[ids.size()];
        for (int i = 0; i < row.length; i++) {
          IntFunction<Object> id = ids.get(i);
          row[i] = id == null ? read(in) : id.apply((int) in.readVarLong(true));
        }
        return new ParsedRow(table, position, row);
      }
    };
  }
}
