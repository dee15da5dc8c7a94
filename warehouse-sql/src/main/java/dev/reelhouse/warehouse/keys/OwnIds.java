package dev.reelhouse.warehouse.keys;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.function.TriConsumer;

/**
 * Converts between the ids in the user's input and the numeric ids in the tables. An id with no
 * entry in a key table maps to itself, so a warehouse without text ids needs no special handling.
 * Each direction is loaded on first use.
 */
public final class OwnIds {
  private final Snapshot snapshot;
  private final Set<KeyTable> text;
  private final Map<KeyTable, Map<Long, String>> keys = new EnumMap<>(KeyTable.class);
  private final Map<KeyTable, Map<String, Long>> numbers = new EnumMap<>(KeyTable.class);

  public OwnIds(Snapshot snapshot) {
    this.snapshot = snapshot;
    Map<String, TableVersion> tables = snapshot.tables();
    this.text =
        Arrays.stream(KeyTable.values())
            .filter(
                ids ->
                    tables.containsKey(ids.table())
                        && requireNonNull(tables.get(ids.table())).rowCount() > 0)
            .collect(Collectors.toSet());
  }

  /** Whether any id of this kind was loaded as text. */
  public boolean areText(KeyTable table) {
    return text.contains(table);
  }

  /** Returns the key table if a column encodes text ids. Empty for a key table's own columns. */
  public Optional<KeyTable> textIn(String table, String column) {
    return KeyTable.ofColumn(column).filter(ids -> !ids.table().equals(table) && areText(ids));
  }

  /** Returns the numeric id; empty for a text id that was never loaded. */
  public OptionalLong number(KeyTable table, String id) {
    Long number =
        numbers
            .computeIfAbsent(table, unread -> read(table, (all, key, value) -> all.put(key, value)))
            .get(id);
    try {
      return OptionalLong.of(number == null ? Long.parseLong(id) : number);
    } catch (NumberFormatException noNumber) {
      return OptionalLong.empty();
    }
  }

  /** Returns the text id for a number, or the number itself if it has none. */
  public Object shown(KeyTable table, long number) {
    String key =
        keys.computeIfAbsent(table, unread -> read(table, (all, id, value) -> all.put(value, id)))
            .get(number);
    return key == null ? (Object) number : key;
  }

  private <K, V> Map<K, V> read(KeyTable table, TriConsumer<Map<K, V>, String, Long> add) {
    Map<K, V> all = new HashMap<>();
    if (areText(table)) {
      snapshot.scan(
          table.table(),
          row ->
              add.accept(
                  all, row.getString(table.keyColumn(), 0), row.getLong(table.idColumn(), 0)));
    }
    return all;
  }
}
