package dev.reelhouse.etl.inventory;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Header;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.inventory.Inventory.Candidate;
import dev.reelhouse.etl.layout.LayoutDetector;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Assigns files to tables: by their names, then their headers, then their values. */
final class FileClassifier {
  private final String inputName;
  private final List<InputFile> files;
  private final Overrides overrides;
  private final Heads heads;
  private final Map<Table, List<Candidate>> claims = new EnumMap<>(Table.class);

  FileClassifier(String inputName, List<InputFile> files, Overrides overrides, Scratch scratch) {
    this.inputName = inputName;
    this.files = files;
    this.overrides = overrides;
    this.heads = new Heads(overrides, scratch);
  }

  /** For a folder or an archive. It may hold no table. */
  Inventory classify() throws IOException {
    List<Candidate> all = PartFiles.group(inputName, files, overrides);
    if (all.size() == 1 && (all.get(0).name().isEmpty() || overrides.onlyTable().isPresent())) {
      return classifyAsOneTable(all.get(0).files());
    }
    LookupFiles lookups = new LookupFiles(heads, all);
    List<Candidate> left = new ArrayList<>(all);
    left.removeIf(lookups::namesTags);
    claim(left, this::byName);
    claim(left, this::byGivenColumns);
    claim(left, candidate -> heads.header(candidate).map(Columns::table));
    if (claims.keySet().stream().noneMatch(Table::isFeedback)
        && files.stream().map(InputFile::name).noneMatch(FileNames::isArchive)) {
      claim(left, this::asOnlyFeedback);
    }
    if (wantsRatingsAsEvents()
        && claims.containsKey(Table.RATINGS)
        && !claims.containsKey(Table.EVENTS)) {
      claims.put(Table.EVENTS, claims.remove(Table.RATINGS));
    }
    Map<Table, Candidate> tables = choose(lookups);
    return inventory(
        tables,
        overrides.onlyTable().isEmpty() && tables.keySet().stream().anyMatch(Table::isFeedback));
  }

  /** For a single file, or the parts of one table. */
  Inventory classifyAsOneTable(List<InputFile> parts) {
    Candidate all = new Candidate(inputName, parts);
    Table table =
        overrides
            .onlyTable()
            .or(
                () ->
                    FileNames.exactly(inputName)
                        .filter(named -> named != Table.RATINGS || !wantsRatingsAsEvents()))
            .or(() -> overrides.tablesOfColumns().stream().findFirst())
            .orElseGet(() -> byContent(all));
    return inventory(Map.of(table, all), false);
  }

  private Table byContent(Candidate candidate) {
    LayoutDetector head = heads.of(candidate);
    Optional<Table> hint = FileNames.loosely(candidate.name());
    Table table =
        head.byHeader(hint)
            .map(Columns::table)
            .or(() -> hint.filter(head::fits))
            .or(head::byValues)
            .or(() -> asOnlyFeedback(candidate))
            .orElseThrow(
                () ->
                    Refusals.file(
                        inputName,
                        "neither its name nor its first lines tell which table it holds",
                        "Give --table, and --columns if its columns have unusual names"));
    requireNoUnnamedRatings(table, candidate);
    return table;
  }

  /** Gives candidates to the tables that no earlier, surer rule has filled. */
  private void claim(List<Candidate> left, Function<Candidate, Optional<Table>> rule) {
    Set<Table> filled = Set.copyOf(claims.keySet());
    left.removeIf(
        candidate -> {
          Optional<Table> table = rule.apply(candidate);
          table
              .filter(found -> found == Table.EVENTS || !filled.contains(found))
              .ifPresent(
                  found ->
                      claims.computeIfAbsent(found, first -> new ArrayList<>()).add(candidate));
          return table.isPresent();
        });
  }

  /** A name that only mentions a table counts if the content agrees. */
  private Optional<Table> byName(Candidate candidate) {
    Optional<Table> exact = FileNames.exactly(candidate.name());
    Optional<Table> loose = exact.or(() -> FileNames.loosely(candidate.name()));
    if (loose.isEmpty() || (exact.isPresent() && FileNames.isTextOrParquet(candidate.name()))) {
      return exact;
    }
    // A broken ratings-2024.csv must not pass for a data set with no ratings.
    boolean mustBeRead =
        loose.get() == Table.RATINGS && FileNames.isTextOrParquet(candidate.name());
    return (mustBeRead ? Optional.of(heads.of(candidate)) : heads.ifReadable(candidate))
        .flatMap(
            head -> head.byHeader(loose).map(Columns::table).or(() -> loose.filter(head::fits)))
        .filter(table -> table == loose.get());
  }

  private Optional<Table> byGivenColumns(Candidate candidate) {
    return overrides.tablesOfColumns().stream()
        .filter(table -> !claims.containsKey(table) || table.isFeedback())
        .filter(
            table ->
                heads
                    .header(candidate)
                    .map(
                        own ->
                            own.table() == table
                                || (own.table().isFeedback() && table.isFeedback()))
                    .orElse(true))
        .filter(
            table -> heads.ifReadable(candidate).filter(head -> head.fitsWell(table)).isPresent())
        .findFirst();
  }

  /**
   * Where nothing else holds ratings or events, a file that might is not passed over: it is loaded,
   * or refused with the reason.
   */
  private Optional<Table> asOnlyFeedback(Candidate candidate) {
    List<String> names = heads.firstCells(candidate);
    Columns header = Header.read(Table.RATINGS, names);
    return heads
        .ifReadable(candidate)
        .flatMap(LayoutDetector::byValues)
        .filter(Table::isFeedback)
        .or(() -> FileNames.loosely(candidate.name()).filter(Table::isFeedback))
        .or(
            () ->
                Optional.of(Table.RATINGS)
                    .filter(table -> names.size() > 2 && header.has(Field.USER_ID)));
  }

  private Map<Table, Candidate> choose(LookupFiles lookups) {
    Rivals rivals = new Rivals(inputName, heads);
    Map<Table, Candidate> tables = new EnumMap<>(Table.class);
    claims.forEach(
        (table, candidates) -> {
          if (overrides.onlyTable().map(table::equals).orElse(true)) {
            Optional<String> item =
                tables.entrySet().stream()
                    .filter(chosen -> chosen.getKey().isFeedback())
                    .map(chosen -> rivals.item(chosen.getValue()))
                    .findFirst();
            if (item.isEmpty()) {
              candidates.forEach(candidate -> requireNoUnnamedRatings(table, candidate));
            }
            List<Candidate> whole =
                candidates.stream().flatMap(one -> lookups.attach(table, one).stream()).toList();
            rivals.choose(table, whole, item).ifPresent(one -> tables.put(table, one));
          }
        });
    return tables;
  }

  private void requireNoUnnamedRatings(Table table, Candidate candidate) {
    if (table == Table.EVENTS && !FileNames.loosely(candidate.name()).equals(Optional.of(table))) {
      heads.of(candidate).requireNoRatings();
    }
  }

  private boolean wantsRatingsAsEvents() {
    return overrides.columnsOf(Table.EVENTS).isPresent()
        && overrides.columnsOf(Table.RATINGS).isEmpty();
  }

  private Inventory inventory(Map<Table, Candidate> tables, boolean isDataSet) {
    Set<InputFile> used = new HashSet<>();
    for (Candidate candidate : tables.values()) {
      used.addAll(candidate.files());
      candidate.lookups().values().forEach(lookup -> used.add(lookup.file()));
    }
    List<String> skipped =
        files.stream().filter(file -> !used.contains(file)).map(InputFile::name).toList();
    return new Inventory(tables, skipped, isDataSet);
  }
}
