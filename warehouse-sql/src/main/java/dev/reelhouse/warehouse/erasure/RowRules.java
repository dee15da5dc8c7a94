package dev.reelhouse.warehouse.erasure;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/**
 * Decides what an erasure does to a row. A column holds users if its name says so, in any table.
 *
 * @param builtIn the built-in tables, in lower case as all names here
 * @param aliases the other names that the user's own SQL gives to a column of users
 */
record RowRules(Names names, Set<String> builtIn, Set<String> aliases, RejectedRowUsers rejected)
    implements Serializable {
  private static final Pattern USER_COLUMN = Pattern.compile("(?i).*user_?(id|key)s?");
  private static final Pattern MOVIE_COLUMN = Pattern.compile("(?i).*movie_?(id|key)s?");
  private static final String REJECTED = "rejected_rows";
  private static final String CUTS = "split_cuts";

  /** The columns of free text, in which a mention of the user is hidden. */
  private static final Map<String, List<String>> TEXTS =
      Map.of(
          "runs",
          List.of("options", "error"),
          "event_files",
          List.of("fileName"),
          REJECTED,
          List.of("fileName", "reason", "rawText"));

  /** The rule for the rows of one file. It returns the row itself, an edited copy, or nothing. */
  interface Rule extends Function<Group, Optional<Group>> {}

  boolean holdsUsers(String column) {
    return USER_COLUMN.matcher(column).matches()
        || aliases.contains(column.toLowerCase(Locale.ROOT));
  }

  /** Returns the columns that the table's rule looks at, which may be none. */
  MessageType examined(String table, MessageType file) {
    return TEXTS.containsKey(table) || table.equals(CUTS) || !builtIn.contains(table)
        ? file
        : new MessageType(file.getName(), builtInUserColumns(file));
  }

  /**
   * Returns the rule for rows with these columns. It adds each name that it meets to {@code met}.
   */
  Rule of(String table, MessageType columns, Set<String> met) {
    if (!builtIn.contains(table)) {
      return row -> holdsAnywhere(row, false, met) ? Optional.empty() : Optional.of(row);
    }
    if (table.equals(REJECTED)) {
      return row ->
          isTheirs(row, met)
              ? Optional.empty()
              : Optional.of(hide(table, row, names::hideWholeIdsIn));
    }
    if (TEXTS.containsKey(table)) {
      return row -> Optional.of(hide(table, row, names::hideIn));
    }
    int[] users =
        builtInUserColumns(columns).stream()
            .mapToInt(column -> columns.getFieldIndex(column.getName()))
            .toArray();
    return row -> ofBuiltIn(table, row, users, met);
  }

  private static List<Type> builtInUserColumns(MessageType columns) {
    return columns.getFields().stream()
        .filter(column -> USER_COLUMN.matcher(column.getName()).matches())
        .toList();
  }

  /** Removes the user's own row. An attribute that names them in another's row becomes NULL. */
  private Optional<Group> ofBuiltIn(String table, Group row, int[] users, Set<String> met) {
    Group kept = row;
    for (int field : users) {
      if (holds(row, field, true, met)) {
        String column = row.getType().getFieldName(field);
        if (column.equals("userId") && !table.equals("movie_attributes")) {
          return table.equals(CUTS) ? anonymousCut(row) : Optional.empty();
        }
        kept = with(kept, Map.of(column, Optional.empty()));
      }
    }
    return Optional.of(kept);
  }

  /**
   * Keeps the one cut of a split that is not by user, since training reads it, but not the row at
   * which it was made. A random split's sort key is a hash of that row's ids.
   */
  private static Optional<Group> anonymousCut(Group row) {
    String split = row.getString("split", 0);
    Optional<Object> sortKey = Optional.of(split.equals("time") ? row.getLong("sortKey", 0) : 0L);
    Optional<Object> unknown = Optional.of(-1L);
    return split.equals("time") || split.equals("random")
        ? Optional.of(with(row, Map.of("userId", unknown, "movieId", unknown, "sortKey", sortKey)))
        : Optional.empty();
  }

  private boolean isTheirs(Group row, Set<String> met) {
    String text = row.getFieldRepetitionCount("rawText") == 0 ? "" : row.getString("rawText", 0);
    List<String> found =
        rejected.in(row.getString("tableName", 0), row.getString("fileName", 0), text).stream()
            .flatMap(cell -> names.in(cell).stream())
            .toList();
    met.addAll(found);
    return !found.isEmpty();
  }

  /** Searches nested columns too. Outside a column of users, only a distinctive id counts. */
  private boolean holdsAnywhere(Group row, boolean ofUsers, Set<String> met) {
    boolean found = false;
    for (int field = 0; field < row.getType().getFieldCount(); field++) {
      String column = row.getType().getFieldName(field);
      // A movie with the same text id as the user has the same number too.
      found |=
          !MOVIE_COLUMN.matcher(column).matches()
              && holds(row, field, ofUsers || holdsUsers(column), met);
    }
    return found;
  }

  private boolean holds(Group row, int field, boolean ofUsers, Set<String> met) {
    Type type = row.getType().getType(field);
    boolean found = false;
    for (int i = 0; i < row.getFieldRepetitionCount(field); i++) {
      if (type.isPrimitive()) {
        Optional<String> name =
            (type.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT64
                    ? names.in(row.getLong(field, i))
                    : names.in(row.getValueToString(field, i)))
                .filter(id -> ofUsers || Names.isDistinctive(id));
        name.ifPresent(met::add);
        found |= name.isPresent();
      } else {
        found |= holdsAnywhere(row.getGroup(field, i), ofUsers, met);
      }
    }
    return found;
  }

  private static Group hide(String table, Group row, UnaryOperator<String> hiding) {
    Map<String, Optional<Object>> changes = new HashMap<>();
    for (String column : TEXTS.getOrDefault(table, List.of())) {
      if (row.getFieldRepetitionCount(column) > 0) {
        String hidden = hiding.apply(row.getString(column, 0));
        if (!hidden.equals(row.getString(column, 0))) {
          changes.put(column, Optional.of(hidden));
        }
      }
    }
    return changes.isEmpty() ? row : with(row, changes);
  }

  /** Returns a copy of a row with some cells changed, each to a long, a string or NULL. */
  private static Group with(Group row, Map<String, Optional<Object>> changes) {
    GroupType type = row.getType();
    Group copy = new SimpleGroup(type);
    for (int field = 0; field < type.getFieldCount(); field++) {
      Optional<Object> change = changes.get(type.getFieldName(field));
      if (change == null) {
        for (int i = 0; i < row.getFieldRepetitionCount(field); i++) {
          copyCell(row, field, i, copy);
        }
      } else if (change.orElse(null) instanceof Long number) {
        copy.add(field, number);
      } else if (change.isPresent()) {
        copy.add(field, change.get().toString());
      }
    }
    return copy;
  }

  private static void copyCell(Group row, int field, int i, Group copy) {
    Type type = row.getType().getType(field);
    if (!type.isPrimitive()) {
      copy.add(field, row.getGroup(field, i));
      return;
    }
    switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case INT64 -> copy.add(field, row.getLong(field, i));
      case INT32 -> copy.add(field, row.getInteger(field, i));
      case BOOLEAN -> copy.add(field, row.getBoolean(field, i));
      case FLOAT -> copy.add(field, row.getFloat(field, i));
      case DOUBLE -> copy.add(field, row.getDouble(field, i));
      case INT96 -> copy.add(field, row.getInt96(field, i));
      case BINARY, FIXED_LEN_BYTE_ARRAY -> copy.add(field, row.getBinary(field, i));
    }
  }
}
