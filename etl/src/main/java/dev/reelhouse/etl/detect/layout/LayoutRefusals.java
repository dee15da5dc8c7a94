package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.read.TextLine;
import dev.reelhouse.etl.value.Separator;
import dev.reelhouse.warehouse.Wording;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Builds the refusals for first lines that cannot be read, with options that may fix each.
 *
 * @param lines the first lines, split at the separator that gives the most cells
 */
record LayoutRefusals(Head head, List<Reading.Line> lines, ReadOptions options) {
  private static final String NO_OPTION =
      "None of the options that were tried can read it, so check the file";

  Undecided otherTable(Table table, Reading other) {
    return new Undecided(
            head.file(),
            "it holds "
                + other.table().singular()
                + " rows, not "
                + table
                + ", starting with "
                + head.firstLine(),
            "Rename it to " + other.table() + ", or load it alone")
        .suggest(ReadOptions.of(ReadOptions.TABLE, other.table()), "to load it as that");
  }

  Undecided repeatedIds(Reading reading) {
    Undecided refusal =
        refuse(
                "it has no header, and its first column repeats as in a log, not as in "
                    + reading.table())
            .suggest(reading.columns().asOption(), "to load it as that table anyway");
    return propose(refusal, lines, false, Table.RATINGS, Table.EVENTS);
  }

  Undecided noRows(Table table) {
    Undecided refusal =
        refuse(
            "its lines are not "
                + table
                + ", starting with line "
                + head.lines().get(0).number()
                + ", "
                + head.firstLine());
    return propose(withSeparators(refusal), lines, false, table);
  }

  Undecided noTable() {
    Undecided refusal =
        withSeparators(refuse("neither its name nor its first lines tell which table it holds"));
    boolean headed =
        lines.size() > 1
            && !lines.get(0).hasNumber()
            && (lines.get(0).line().number() == 0 || lines.get(1).hasNumber());
    return propose(refusal, lines, headed, Table.RATINGS, Table.EVENTS, Table.MOVIES);
  }

  Undecided openMeaning(Reading events) {
    boolean hasThird = events.columns().has(Field.WEIGHT);
    String meanings =
        hasThird
            ? "a user, a movie and a count, a rating on a scale of its own, or a movie's other ids"
            : "a user and a movie, or a movie and its IMDb id";
    Undecided refusal =
        refuse("it has no header, and " + head.firstLine() + " may be " + meanings)
            .suggest(events.columns().asOption(), "for events")
            .suggest(ReadOptions.of(ReadOptions.TABLE, Table.LINKS), "for links");
    return hasThird ? propose(refusal, lines, false, Table.RATINGS) : refusal;
  }

  Undecided ratingsOrEvents(String column) {
    return refuse(
            "its column "
                + Wording.quote(column)
                + " may hold ratings, or it may be a log without any")
        .suggest(ReadOptions.NONE.withMap(Field.RATING, column), "for ratings")
        .suggest(
            ReadOptions.NONE.withMap(Field.WEIGHT, column),
            "if it says how much interest, with 0 for none")
        .suggest(ReadOptions.NONE.withMap(Field.RATING, "-"), "to leave it out");
  }

  Undecided titleOrNone(String column) {
    return refuse("its header names no title column, but " + Wording.quote(column) + " may be one")
        .suggest(ReadOptions.NONE.withMap(Field.TITLE, column), "if it is")
        .suggest(ReadOptions.NONE.withMap(Field.TITLE, "-"), "to take the ids for titles");
  }

  Undecided twoOrders(Columns one, Columns other) {
    return refuse(
            "it has no header, and "
                + head.firstLine()
                + " may end with a time or start with a row number")
        .suggest(one.asOption(), "")
        .suggest(other.asOption(), "");
  }

  Undecided surplus(Reading reading) {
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
                + head.firstLine())
        .suggest(wider.asOption(), "if its columns are in that order. A - leaves one out");
  }

  Undecided repeatedName(Columns columns, String name) {
    return refuse("two columns are named " + Wording.quote(name))
        .suggest(columns.asOption(), "to load the first");
  }

  /** Refuses a header with unknown names. Its columns may be in any order, so none is assumed. */
  Undecided unknownHeader(Table table, List<Reading.Line> fromHeader) {
    TextLine line = fromHeader.get(0).line();
    Columns named = Header.read(table, fromHeader.get(0).values(), options.mappings());
    String missing =
        table.fields().stream()
            .filter(field -> !named.has(field))
            .map(Field::column)
            .findFirst()
            .orElse("known");
    Undecided refusal =
        refuse(
            (line.number() == 0 ? "its header, " : "the header on line " + line.number() + ", ")
                + Wording.quote(Separator.shown(line.text()))
                + ", names no "
                + missing
                + " column");
    return table == Table.RATINGS
        ? propose(refusal, fromHeader, true, table, Table.EVENTS)
        : propose(refusal, fromHeader, true, table)
            .suggest(ReadOptions.of(ReadOptions.TABLE, Table.EVENTS), "to load it as a log");
  }

  /**
   * Suggests as a separator each run of punctuation that all the first lines contain. The usual
   * separators are suggested only if none of them splits the first line.
   */
  private Undecided withSeparators(Undecided refusal) {
    Pattern.compile("[^\\p{L}\\p{N}\\s\".-]+")
        .matcher(head.lines().get(0).text())
        .results()
        .map(MatchResult::group)
        .distinct()
        .filter(
            mark ->
                lines.get(0).values().size() == 1 || !Separator.USUAL.contains(new Separator(mark)))
        .filter(mark -> head.lines().stream().allMatch(line -> line.text().contains(mark)))
        .forEach(
            mark ->
                refusal.suggest(
                    ReadOptions.of(ReadOptions.SEPARATOR, mark), "if that is between its fields"));
    return refusal;
  }

  private Undecided propose(
      Undecided refusal, List<Reading.Line> from, boolean headed, Table... tables) {
    for (Table table : tables) {
      new Proposals(from, headed, options)
          .of(table)
          .limit(table == tables[0] ? 2 : 1)
          .forEach(suggestion -> refusal.suggest(suggestion, "for " + table));
    }
    return refusal;
  }

  private Undecided refuse(String reason) {
    return new Undecided(head.file(), reason, NO_OPTION);
  }
}
