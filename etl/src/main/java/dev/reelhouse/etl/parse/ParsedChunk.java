package dev.reelhouse.etl.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.IOException;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The good rows of a chunk, packed smaller than their text, so that Spark can keep them cheaply.
 */
public final class ParsedChunk implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final byte NULL = 0;
  private static final byte LONG = 1;
  private static final byte INT = 2;
  private static final byte DOUBLE = 3;
  private static final byte TEXT = 4;

  private final Table table;
  private final RowCounts tally;
  private final byte[] packed;
  private final EnumMap<KeyTable, byte[]> keys = new EnumMap<>(KeyTable.class);

  private ParsedChunk(Table table, RowCounts tally, byte[] packed) {
    this.table = table;
    this.tally = tally;
    this.packed = packed;
  }

  public static ParsedChunk parse(Chunk chunk, IdNumbers numbers, Configuration hadoop)
      throws IOException {
    return parse(chunk, numbers, hadoop, Long.MAX_VALUE);
  }

  /** Only the first rows. */
  public static ParsedChunk parse(
      Chunk chunk, IdNumbers numbers, Configuration hadoop, long mostRows) throws IOException {
    Columns columns = chunk.source().columns();
    Table table = columns.table();
    RowParser parser = chunk.parser(numbers);
    RowCounts tally = new RowCounts(columns);
    List<TextColumn> texts =
        numbers.text().stream()
            .filter(ids -> columns.has(IdNumbers.fieldOf(ids)))
            .map(ids -> TextColumn.of(ids, columns))
            .toList();
    try (RowReader rows = chunk.open(hadoop);
        Output out = new Output(1 << 12, -1)) {
      long previous = 0;
      for (RawRow raw = rows.next(); raw != null && tally.read() < mostRows; raw = rows.next()) {
        long position = chunk.position(raw.line());
        tally.addIds(raw);
        try {
          ParsedRow row = new ParsedRow(table, position, parser.parse(raw));
          tally.addGood(table, row);
          out.writeVarLong(position - previous, true);
          previous = position;
          for (Object value : row.values()) {
            write(value, out);
          }
          for (TextColumn text : texts) {
            text.seen()
                .add((Long) requireNonNull(row.values()[text.value()]), raw.cell(text.cell()));
          }
        } catch (BadRowException e) {
          tally.addBad(position);
        }
      }
      ParsedChunk parsed = new ParsedChunk(table, tally, out.toBytes());
      for (TextColumn text : texts) {
        parsed.keys.put(text.ids(), text.seen().keys().toBytes());
        tally.addKeys(text.seen().keys().count());
      }
      return parsed;
    }
  }

  /** The text ids of its good rows as {@link PackedKeys}, some of them more than once. */
  public byte[] keys(KeyTable ids) {
    return keys.getOrDefault(ids, new byte[0]);
  }

  public RowCounts tally() {
    return tally;
  }

  public Iterator<ParsedRow> rows() {
    Input in = new Input(packed);
    int width = table.fields().size();
    return new Iterator<>() {
      private long position;

      @Override
      public boolean hasNext() {
        return in.position() < in.limit();
      }

      @Override
      public ParsedRow next() {
        position += in.readVarLong(true);
        @Nullable Object[] values = new Object[width];
        for (int i = 0; i < width; i++) {
          values[i] = read(in);
        }
        return new ParsedRow(table, position, values);
      }
    };
  }

  private static void write(@Nullable Object value, Output out) {
    if (value instanceof Long number) {
      out.writeByte(LONG);
      out.writeVarLong(number, true);
    } else if (value instanceof Double number) {
      // The bytes of 4.5 end in zeros, which take no room once they lead.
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
      default -> null;
    };
  }

  /** Where a row has a text id among its cells, and its number among its values. */
  private record TextColumn(KeyTable ids, int cell, int value, ChunkKeys seen) {
    static TextColumn of(KeyTable ids, Columns columns) {
      Field field = IdNumbers.fieldOf(ids);
      return new TextColumn(
          ids, columns.indexOf(field), columns.table().fields().indexOf(field), new ChunkKeys());
    }
  }
}
