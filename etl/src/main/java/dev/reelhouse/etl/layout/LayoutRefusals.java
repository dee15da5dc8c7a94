package dev.reelhouse.etl.layout;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Header;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.Head;
import dev.reelhouse.etl.format.TextLine;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Words why a file's first lines cannot be read, each time with an option that settles it. */
record LayoutRefusals(Head head) {
  RefusedException otherTable(Table table, Reading other) {
    return refuse(
        "it holds "
            + other.table().singular()
            + " rows, not "
            + table
            + ", starting with "
            + firstLine(),
        "Rename it, or load it alone with --table " + other.table());
  }

  RefusedException repeatedIds(Reading reading) {
    return refuse(
        "it has no header, and its first column repeats as in a log, not as in " + reading.table(),
        "Give "
            + reading.columns().asOption()
            + " if it is that all the same, or else the columns that it has");
  }

  RefusedException noRows(Table table) {
    return refuse(
        "its lines are not "
            + table
            + ", starting with line "
            + head.lines().get(0).number()
            + ", "
            + firstLine(),
        "Check the file, or give --separator and --columns");
  }

  RefusedException openMeaning(Reading events) {
    String meanings =
        events.columns().has(Field.WEIGHT)
            ? "a user, a movie and a count, a rating on a scale of its own, or a movie's other ids"
            : "a user and a movie, or a movie and its IMDb id";
    return refuse(
        "it has no header, and " + firstLine() + " may be " + meanings,
        "Give --table events"
            + (events.columns().has(Field.WEIGHT)
                ? ", --table ratings with its --rating-scale,"
                : "")
            + " or --table links. In a folder of several files, give "
            + events.columns().asOption()
            + " or the like");
  }

  RefusedException ratingsOrEvents(Columns events, int column) {
    String name = events.names().get(column);
    return refuse(
        "its column " + Wording.quote(name) + " may hold ratings, or it may be a log without any",
        "Give "
            + events.as(Table.RATINGS).with(column, Field.RATING, name).asOption()
            + " for ratings, or "
            + events.asOption()
            + " for events");
  }

  RefusedException twoOrders(Columns one, Columns other) {
    return refuse(
        "it has no header, and " + firstLine() + " may end with a time or start with a row number",
        "Give " + one.asOption() + " or " + other.asOption());
  }

  RefusedException surplus(Reading reading) {
    Columns wider = reading.widened();
    return refuse(
        "its rows have "
            + wider.width()
            + " fields, and "
            + (reading.layout().headed()
                ? "its header names "
                : reading.table() + " with no header have ")
            + reading.columns().width()
            + ", starting with "
            + firstLine(),
        columnsAdvice(wider));
  }

  RefusedException repeatedName(Columns columns, String name) {
    return refuse("two columns are named " + Wording.quote(name), columnsAdvice(columns));
  }

  /** Columns under names that mean nothing here may be in any order, so none is assumed. */
  RefusedException unknownHeader(Table table, TextLine line, List<String> names) {
    Columns named = Header.read(table, names);
    List<Field> missing = table.fields().stream().filter(field -> !named.has(field)).toList();
    Columns example = named;
    for (Field field : missing) {
      int free = placeFor(field, example);
      example = free < 0 || example.suffice() ? example : example.with(free, field, "");
    }
    Columns asEvents = Header.read(Table.EVENTS, names);
    List<String> advice = new ArrayList<>();
    if (example.suffice() || !asEvents.suffice()) {
      advice.add(columnsAdvice(example.suffice() ? example : table.headerlessForms().get(0)));
    }
    if (asEvents.suffice()) {
      advice.add(
          "If it is a log without ratings, name it events or load it alone with --table events");
    }
    return refuse(
        (line.number() == 0 ? "its header, " : "the header on line " + line.number() + ", ")
            + Wording.quote(Head.shown(line.text()))
            + ", names no "
            + (missing.isEmpty() ? "known" : missing.get(0).column())
            + " column",
        String.join(". ", advice));
  }

  /** The first free column, or for an id the first that is named like one; -1 if none is free. */
  private static int placeFor(Field field, Columns columns) {
    return IntStream.range(0, columns.width())
        .filter(i -> columns.fields().get(i) == Field.IGNORED)
        .filter(i -> field.isId() == columns.names().get(i).matches("(?i).+id"))
        .findFirst()
        .orElse(columns.indexOf(Field.IGNORED));
  }

  private static String columnsAdvice(Columns example) {
    return "Name the columns in file order, such as " + example.asOption();
  }

  private String firstLine() {
    return Wording.quote(Head.shown(head.lines().get(0).text()));
  }

  private RefusedException refuse(String reason, String advice) {
    return Refusals.file(head.file(), reason, advice);
  }
}
